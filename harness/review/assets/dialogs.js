// Everything that is typed as text. A dialog closes only once its change is saved, and until then the browser keeps
// the text, through a reload too.
import {announce, byId, counted, fill, make} from "./dom.js";
import {ask, save} from "./server.js";
import {rubric, state} from "./state.js";
import {cost} from "./views.js";

const MOST_CHOICES = 7;
const EXAMPLES = {add: "1 or -0.5", set: "2", penalty: "1 or 10%", extension: "2026-05-04 17:00", file: "src/lists.c", void: "the call, or GROUP:CASE"};

const formOf = (id) => byId(id).querySelector("form");
const option = (value, text) => make("option", {value}, text);
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const matches = (text, query) => plain(query).split(/\s+/).every((word) => plain(text).includes(word));
const about = () => ({student: state.student.key, work: state.student.work});

// Resolves to what `submit` gave, or to undefined if the marker left the dialog.
function run(id, {title, draft, values = {}, submit, onChange = () => {}, onKey = () => false}) {
  const form = formOf(id);
  const error = form.querySelector(".error");
  const draftKey = draft && [state.exam.folder, id, draft].join(" ");
  const texts = [...form.querySelectorAll("input, textarea")];
  const kept = draftKey && JSON.parse(localStorage.getItem(draftKey));
  form.reset();
  for (const [name, value] of Object.entries({...values, ...kept})) form.elements[name].value = value;
  form.querySelector("h2").textContent = title;
  error.textContent = kept ? "This text has not been saved." : "";
  form.oninput = () => {
    if (draftKey) localStorage.setItem(draftKey, JSON.stringify(Object.fromEntries(texts.map((one) => [one.name, one.value]))));
    onChange();
  };
  form.onkeydown = (event) => {
    const submits = event.key === "Enter" && !event.shiftKey && !event.isComposing;
    if (onKey(event) || submits) event.preventDefault();
    if (submits) form.requestSubmit();
  };
  onChange();
  byId(id).showModal();
  state.dialogsOpened += 1;
  if (texts[0] === document.activeElement && !kept && id === "mark") texts[0].select();
  return new Promise((resolve) => {
    let busy = false;
    let failed = Boolean(kept);
    const leave = (result) => {
      byId(id).close();
      document.activeElement.blur();
      resolve(result);
    };
    byId(id).oncancel = (event) => {
      event.preventDefault();
      if (draftKey && !failed) localStorage.removeItem(draftKey);
      if (!busy) leave();
    };
    byId(id).onclose = () => byId(id).open || resolve();
    form.onsubmit = async (event) => {
      event.preventDefault();
      if (busy) return;
      busy = true;
      const result = await submit(Object.fromEntries(new FormData(form))).catch((failure) => {
        error.textContent = `Not saved: ${failure.message}`;
        failed = true;
      }).finally(() => (busy = false));
      if (!result) return;
      if (draftKey) localStorage.removeItem(draftKey);
      leave(result);
    };
  });
}

// A list under a text box, in which the arrow keys choose.
function chooser(id, describe, onChoose = () => {}) {
  const list = {items: [], index: -1};
  const draw = () => {
    const onclick = (index) => () => {
      list.index = index;
      draw();
      formOf(id).requestSubmit();
    };
    fill(formOf(id).querySelector(".choices"), list.items.map((item, index) =>
      make("li.line", {"aria-selected": String(index === list.index), onclick: onclick(index)}, describe(item))));
    onChoose(list.items[list.index]);
  };
  return {
    chosen: () => list.items[list.index],
    show(items, index) {
      Object.assign(list, {items: items.slice(0, MOST_CHOICES), index});
      draw();
    },
    onKey(event) {
      const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
      if (!step || event.target.name !== "text" || list.items.length === 0) return false;
      list.index = Math.max(-1, Math.min(list.items.length - 1, list.index + step));
      draw();
      return true;
    },
  };
}

function prepareCommentForm(question, hint) {
  const form = formOf("comment");
  fill(form.elements.criterion, question ? question.rubric.map(({name}) => option(name, name)) : []);
  form.querySelector(".fields").hidden = !question;
  form.querySelector(".actions .quiet").textContent = hint;
  return form;
}

export function addComment() {
  const question = rubric() ? state.question : null;
  const form = prepareCommentForm(question, "↓ chooses an earlier comment. Enter saves.");
  const list = chooser("comment", (one) => [make("span", {}, one.text, " ", cost(one)), make("span.quiet", {}, counted(one.uses, "use"))],
    (chosen) => (form.elements.text.required = !chosen));
  const place = {...about(), line: state.line};
  const {number, file} = state.student.lines[state.line - 1] || {};
  let earlier = [];
  const onChange = () => list.show(earlier.filter((one) => matches(one.text, form.elements.text.value)), -1);
  // Without them a new comment can still be written, and saving it will say what is wrong.
  ask("comments").then((all) => {
    earlier = all.filter((one) => !one.question || (question && one.question === question.id));
    onChange();
  }, () => {});
  return run("comment", {
    title: state.line > 0 ? `Comment on line ${number}${file ? ` of ${file}` : ""}` : "Comment on the whole solution",
    draft: place.student,
    values: question ? {criterion: question.rubric[state.criterion].name} : {},
    onChange,
    onKey: list.onKey,
    submit: (typed) => save("comment", {...place, ...(list.chosen() ? {id: list.chosen().id} : {...typed, question: question ? question.id : ""})}),
  });
}

export function editComment({id, text, deduction, criterion, question, uses}) {
  const outline = state.exam.questions.find((one) => one.id === question);
  const form = prepareCommentForm(outline, "This changes it for everyone who has it.");
  fill(form.querySelector(".choices"));
  form.elements.text.required = true;
  return run("comment", {
    title: `Change a comment that has ${counted(uses, "use")}`,
    draft: id,
    values: {text, deduction, ...(criterion ? {criterion} : {})},
    submit: (typed) => save("edit", {...about(), ...typed, id, question}),
  });
}

export function typeMark(index, settle) {
  const {name, max} = state.question.rubric[index];
  const {own, others} = rubric().criteria[index];
  const views = [...(own ? [{...own, who: "you"}] : []), ...others].map(({who, marks}) => `${who} gave ${marks}`);
  return run("mark", {
    title: settle ? `Settle ${name}, out of ${max}: ${views.join(", ")}` : `Marks for ${name}, out of ${max}`,
    values: {marks: own && !settle ? own.given : ""},
    submit: ({marks}) => save("marks", {...about(), question: state.question.id, marks: {[name]: marks}, settle}),
  });
}

export function writeNote() {
  const own = state.student.notes.find((note) => note.own);
  return run("note", {title: "Private note", draft: state.student.key, values: {text: own ? own.text : ""},
    submit: ({text}) => save("note", {...about(), text})});
}

// `student` and `group` may each be null.
export async function decide(student, group) {
  const {scope, question, action, value} = formOf("decision").elements;
  fill(scope, student && option("student", state.rows.get(student.key).label),
    group && option("group", `Group of ${group.students.length}: ${group.tag}`), option("everyone", "Everyone in the class"));
  fill(question, state.exam.questions.map(({id, title, max}) => option(id, `${id} ${title} (out of ${max})`)));
  const reply = await run("decision", {
    title: "Make a decision",
    draft: student ? student.key : "group",
    values: group && group.question ? {question: group.question} : {},
    onChange() {
      question.disabled = !["add", "set", "void"].includes(action.value);
      scope.disabled = action.value === "void";
      value.placeholder = EXAMPLES[action.value];
    },
    submit(typed) {
      const whom = {student: () => [student.key], group: () => group.students.map((one) => one.key)}[typed.scope];
      return save("decision", {...typed, ...(whom ? {students: whom()} : {everyone: true})});
    },
  });
  if (reply) announce(reply.message);
  return reply;
}

// Resolves to a row of the class.
export function findStudent() {
  const list = chooser("find", (row) => [make("bdi", {}, row.label), make("bdi.quiet", {}, row.name)]);
  const query = formOf("find").elements.text;
  const rank = (row) => (plain(row.label) === plain(query.value) ? 0 : 1);
  return run("find", {
    title: "Go to a student",
    onChange: () => list.show(state.exam.students.filter((row) => matches(`${row.label} ${row.name}`, query.value)).sort((a, b) => rank(a) - rank(b)), 0),
    onKey: list.onKey,
    submit: async () => list.chosen(),
  });
}
