// Draws the state. What a click does is passed in as `on`, so that this file changes nothing.
import {byId, counted, fill, key, make} from "./dom.js";
import {handQuestions, isSeen, rubric, state, stateOf} from "./state.js";

// Only this many of the class are drawn on each side of the current student, however large it is.
const NEIGHBOURS = 25;
const STATES = {todo: ["○", "to mark"], done: ["✓", "done"], disputed: ["≠", "markers differ"], other: ["·", "not yours to mark"]};

const line = (left, right) => make("div.line", {}, left, right);
const questionName = (question) => `Question ${question.id}${question.title ? `, ${question.title}` : ""}`;
export const cost = (comment) => comment.deduction && make("span.tag", {}, `−${comment.deduction} ${comment.criterion}`);

// A deduction comes off its author's own mark, so it does nothing without one, or once the mark is settled.
function costHere(comment) {
  const marks = comment.deduction && state.student.rubrics[comment.question];
  if (!marks) return comment.deduction && make("span.tag.bad", {}, "deducts nothing: there is no mark to take it from");
  const names = state.exam.questions.find(({id}) => id === comment.question).rubric.map(({name}) => name);
  const {own, others = [], settled} = marks.criteria[names.indexOf(comment.criterion)] || {};
  if (settled) return make("span.tag", {}, `${comment.criterion} is settled, so no further ${comment.deduction} comes off`);
  if (comment.own ? own : others.some(({who}) => who === comment.who)) return cost(comment);
  const author = comment.own ? "you mark" : `${comment.who} marks`;
  return make("span.tag.bad", {}, `deducts nothing until ${author} ${comment.criterion} (then ${comment.deduction})`);
}

function drawHeader(on) {
  const tab = (name, current, onclick) => make("button", {"aria-current": current && "page", onclick}, name);
  const marking = !state.attention && !state.group;
  fill(byId("tabs"),
    handQuestions().map((one) => tab(questionName(one), marking && one === state.question, () => on.question(one))),
    !state.question && tab("Students", marking, () => on.question(null)),
    tab("To look at", !marking, on.attention));
  const counts = {todo: 0, done: 0, disputed: 0, other: 0};
  for (const student of state.rows.keys()) counts[stateOf(student)] += 1;
  const own = counts.todo + counts.done + counts.disputed;
  Object.assign(byId("bar"), {max: Math.max(own, 1), value: own - counts.todo, hidden: !state.question});
  const differing = counts.disputed > 0 ? ` · ${counts.disputed} to settle` : "";
  byId("progress").textContent = state.question ? `${own - counts.todo} of ${own} marked${differing}` : "";
}

function drawQueue(on) {
  const first = Math.max(0, state.position - NEIGHBOURS);
  byId("queue").textContent = `${state.group ? state.group.tag : "Student"} ${state.position + 1} of ${state.queue.length}`;
  fill(byId("students"), state.queue.slice(first, state.position + NEIGHBOURS).map((student, offset) => {
    const {label, name} = state.rows.get(student);
    const kind = state.group && state.group.topic ? (isSeen(student) ? "done" : "todo") : stateOf(student);
    const attributes = {"aria-current": first + offset === state.position && "true", tabindex: -1, onclick: () => on.go(first + offset)};
    return make("li", {}, make("button", attributes, make(`span.state.${kind}`, {title: STATES[kind][1]}, STATES[kind][0]),
      make("bdi", {}, label), name && make("bdi.quiet", {}, name)));
  }));
  byId("students").querySelector("[aria-current]").scrollIntoView({block: "nearest"});
}

// A comment on earlier work has lost its line.
export const commentsAt = (number) => state.student.comments.filter((one) => (one.stale ? 0 : one.line) === number);

function commentBoxes(number, on) {
  return commentsAt(number).map((comment) => make("div.said", {},
    make("span.prose", {}, comment.text), costHere(comment),
    comment.stale && make("span.tag.bad", {}, `on line ${comment.line} of earlier work`),
    !comment.own && make("bdi.quiet", {}, comment.who),
    make("button", {tabindex: -1, onclick: () => on.edit(comment)}, "Edit"),
    comment.own && make("button", {tabindex: -1, onclick: () => on.remove(comment)}, "Remove")));
}

export function drawCursor(scroll = true) {
  for (const row of byId("code").querySelectorAll(".cursor")) row.classList.remove("cursor");
  const row = byId("code").querySelector(`[data-line="${state.line}"]`);
  if (row) row.classList.add("cursor");
  if (scroll && row) row.scrollIntoView({block: "nearest"});
  if (scroll && !row) byId("code").scrollTop = 0;
}

function drawSource(on) {
  const {lines, reason, more_lines: more} = state.student;
  fill(byId("code"), commentBoxes(0, on),
    lines.length === 0 && make("p", {}, reason || "There is no source to show."),
    lines.map(({starter, pieces, number, file}, index) => [
      file && number === 1 && make("h2.file", {}, make("bdi", {}, file)),
      make(starter ? "div.row.starter" : "div.row", {"data-line": index + 1, "data-number": number, onclick: (event) => on.line(index + 1, event.target.matches(".row"))},
        make("code", {}, pieces.map(([style, text]) => (style ? make(`span.${style}`, {}, text) : text)))),
      commentBoxes(index + 1, on)]),
    more > 0 && make("p", {}, `Not shown: ${counted(more, "later line")}.`));
  drawCursor(false);
}

function criterionBox({own, others, disputed, settled}, index, on) {
  const {name, max, size} = state.question.rubric[index];
  const steps = size <= 10 ? Array.from({length: Math.floor(size) + 1}, (_, mark) => String(mark)) : ["0"];
  const choices = [...new Set([...steps, max, ...(own ? [own.given] : [])])].sort((a, b) => a - b);
  const typed = state.number && state.number.index === index && state.number.waiting && `${state.number.text}…`;
  const said = (comment) => comment && make("p.prose.quiet", {}, `“${comment}”`);
  return make(index === state.criterion ? "div.criterion.active" : "div.criterion", {},
    line(make("h3", {}, name), make("span", {}, make("b", {}, typed || (settled || own || {marks: "–"}).marks), ` / ${max}`)),
    make("div.scale", {},
      choices.map((mark) => make("button", {tabindex: -1, "aria-pressed": String(Boolean(own) && own.given === mark), onclick: () => on.give(index, mark)}, mark)),
      make("button", {tabindex: -1, title: "Another mark", onclick: () => on.type(index)}, "…")),
    own && own.given !== own.marks && make("p.quiet", {}, `Your comments take ${own.given} down to ${own.marks}.`),
    own && own.stale && make("p", {}, make("span.tag.bad", {}, "given for earlier work")),
    own && said(own.comment),
    others.map((other) => [make("p.quiet", {}, `${other.who} ${other.marks ? `gave ${other.marks}` : "has marked this"}.`), said(other.comment)]),
    disputed && line(make("span.tag.bad", {}, "markers differ"), make("button.link", {tabindex: -1, onclick: () => on.settle(index)}, key("s"), " Settle")),
    settled && make("p.quiet", {}, `Settled at ${settled.marks} by ${settled.who}.`));
}

function resultRow({name, marks, max, failed, text}) {
  const heading = [make("span", {}, make(failed ? "span.failed" : "span.passed", {}, failed ? "✗ " : "✓ "), name), make("span", {}, `${marks} / ${max}`)];
  return text ? make("details", {open: ""}, make("summary.line", {}, heading), make("pre", {}, text.trimEnd())) : line(...heading);
}

export function drawPanel(on) {
  const {automatic, remarks, notes} = state.student;
  const card = (title, aside, ...body) => make("section.card", {}, line(make("p.eyebrow", {}, title), aside), body);
  const link = (letter, text, onclick) => make("button.link", {tabindex: -1, onclick}, key(letter), ` ${text}`);
  const marks = rubric();
  const canReveal = marks && marks.can_reveal && marks.criteria.some((one) => one.others.length > 0);
  fill(byId("panel"),
    state.group && card(state.group.tag, null, make("p", {}, state.group.text)),
    marks && card(questionName(state.question), canReveal && link("v", "Show others’ marks", on.reveal),
      marks.criteria.map((one, index) => criterionBox(one, index, on))),
    card("Private note", link("t", "Write", on.note),
      notes.map((note) => make("p.prose", {}, !note.own && make("b", {}, `${note.who}: `), note.text))),
    card("Automatic results", link("d", "Decide", on.decide), remarks && make("pre", {}, remarks.trimEnd()), automatic.map(resultRow)));
}

function drawStudent(on) {
  const {label, name} = state.rows.get(state.student.key);
  const {file, flags, status, total} = state.student;
  fill(byId("student"), make("bdi", {}, name || label));
  fill(byId("facts"), make("bdi", {}, [name && label, file].filter(Boolean).join(" · ")));
  fill(byId("standing"), flags.map((flag) => make("span.tag.bad", {title: flag.meaning}, flag.name)),
    total ? make("b", {}, total) : make("span.tag", {}, status));
  drawSource(on);
  drawPanel(on);
  drawQueue(on);
}

function drawAttention(on) {
  const {groups, warnings} = state.attention;
  const shown = 8;
  fill(byId("attention"), make("h2", {}, "To look at"),
    warnings.map((warning) => make("p.card.prose", {}, make("span.tag.bad", {}, "warning"), ` ${warning}`)),
    groups.length === 0 && make("p.card.quiet", {}, "Nobody is flagged, and no markers differ."),
    groups.map(({tag, text, topic, students}, index) => make(index === state.activeGroup ? "div.card.active" : "div.card", {onclick: () => on.group(index)},
      line(make("span", {}, make(topic ? "span.tag" : "span.tag.bad", {}, tag), ` ${text}`),
        make("span.quiet", {}, topic ? `${students.filter((one) => one.seen).length} of ${students.length} looked at` : counted(students.length, "student"))),
      make("p.quiet", {}, students.slice(0, shown).map((one) => state.rows.get(one.key).label).join(", "),
        students.length > shown && ` and ${students.length - shown} more`))));
  for (const active of byId("attention").querySelectorAll(".active")) active.scrollIntoView({block: "nearest"});
}

export function draw(on) {
  byId("marking").hidden = Boolean(state.attention);
  byId("attention").hidden = !state.attention;
  drawHeader(on);
  if (state.attention) drawAttention(on);
  else if (state.student) drawStudent(on);
}
