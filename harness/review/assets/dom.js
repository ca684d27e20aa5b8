// Building the page. Text only ever enters it as a text node.

export const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter(Boolean);

// make("p.quiet", {title: "…", onclick}, "text", child, [more]). False values are left out.
export function make(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else if (value !== false) element.setAttribute(name, value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...present(children));
  return element;
}

export const key = (name) => make("kbd", {}, name);

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// The strip under the header. No text hides it.
export function announce(text, bad = false) {
  Object.assign(byId("alert"), {textContent: text, hidden: !text, className: bad ? "bad" : ""});
}
