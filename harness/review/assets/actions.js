// What the marker can do. Each action is run alone and in order, so a key always acts on the student that it follows.
import * as dialogs from "./dialogs.js";
import {announce, byId} from "./dom.js";
import {ask, flush, save, saveMarks, showSaved} from "./server.js";
import {handQuestions, isSeen, rubric, state, stateOf} from "./state.js";
import {commentsAt, draw, drawCursor, drawPanel} from "./views.js";

let last = Promise.resolve();

export function inTurn(action) {
  return (...values) => (last = last.then(() => action(...values)).catch((error) => announce(error.message, true)));
}

const clamp = (value, lowest, highest) => Math.max(lowest, Math.min(highest, value));

function take(student) {
  state.rows.get(student.key).states = student.states;
  if (state.student && state.student.key !== student.key) return;
  state.student = student;
  draw(on);
}

const takeReply = (reply) => reply && take(reply.student);
const reloadStudent = async () => take(await ask(`student/${state.student.key}`));

async function loadClass() {
  const exam = await ask("class");
  const wanted = state.question && state.question.id;
  Object.assign(state, {exam, rows: new Map(exam.students.map((row) => [row.key, row]))});
  state.question = handQuestions().find((one) => one.id === wanted) || handQuestions()[0] || null;
}

// Resolves to whether it went. The marker stays with a student whose marks are not saved.
export async function go(position) {
  if (position < 0 || position >= state.queue.length || !(await flush())) return false;
  const student = await ask(`student/${state.queue[position]}`);
  const firstOwn = student.lines.findIndex((line) => !line.starter && line.pieces.length > 0);
  Object.assign(state, {position, student, attention: null, line: firstOwn + 1});
  const criteria = rubric() ? rubric().criteria : [];
  state.criterion = Math.max(0, criteria.findIndex((one) => one.disputed));
  history.replaceState(null, "", `#${state.question ? state.question.id : ""}/${student.key}`);
  announce("");
  byId("code").scrollTop = 0;
  take(student);
  drawCursor();
  return true;
}

// Through the whole class, from the student `key` or else the first who is still to be marked.
export async function markClass(question, key) {
  if (!(await flush())) return;
  state.question = question;
  await loadClass();
  Object.assign(state, {group: null, attention: null, queue: [...state.rows.keys()]});
  const position = state.rows.has(key) ? state.queue.indexOf(key) : state.queue.findIndex((one) => stateOf(one) === "todo");
  if (!(await go(Math.max(position, 0)))) draw(on);
}

export async function showAttention() {
  if (!(await flush())) return;
  const attention = await ask("attention");
  await loadClass();
  Object.assign(state, {attention, group: null, activeGroup: clamp(state.activeGroup, 0, attention.groups.length - 1)});
  draw(on);
}

export function moveInAttention(step) {
  state.activeGroup = clamp(state.activeGroup + step, 0, state.attention.groups.length - 1);
  draw(on);
}

export function openGroup(index) {
  const group = state.attention.groups[index];
  if (!group) return null;
  state.question = handQuestions().find((one) => one.id === group.question) || state.question;
  Object.assign(state, {group, activeGroup: index, queue: group.students.map((one) => one.key)});
  return go(Math.max(0, group.students.findIndex((one) => !one.seen)));
}

function isWaiting(key) {
  if (!state.group) return stateOf(key) === "todo";
  return state.group.topic ? !isSeen(key) : stateOf(key) === "disputed";
}

// Goes to the next student who needs this marker. In "To look at", it first ticks this one off.
export async function advance() {
  if (!(await flush())) return;
  if (state.group && state.group.topic && !isSeen(state.student.key)) {
    await save("seen", {student: state.student.key, topic: state.group.topic});
    state.group.students[state.position].seen = true;
  }
  const start = state.position;
  for (let step = 1; step < state.queue.length; step += 1) {
    const position = (start + step) % state.queue.length;
    if (!isWaiting(state.queue[position])) continue;
    // Another marker may have got there first.
    if (!(await go(position)) || isWaiting(state.student.key)) return;
  }
  if (isWaiting(state.student.key)) announce("This is the last one that is left.");
  else if (state.group) await showAttention();
  else await finishQuestion();
}

async function finishQuestion() {
  await loadClass();
  const unfinished = handQuestions().find(({id}) => state.exam.students.some((row) => row.states[id] === "todo"));
  await (unfinished ? markClass(unfinished) : showAttention());
  announce(unfinished ? `Now question ${unfinished.id}.` : "You have nothing left to mark.");
}

export function changeQuestion(step) {
  const questions = handQuestions();
  const next = questions[(questions.indexOf(state.question) + step + questions.length) % questions.length];
  return markClass(next || null, state.student.key);
}

const placeOf = (index) => [state.student.key, state.question.id, index].join(" ");

// Gives a function that puts up a message about this student's criterion, even once the marker has moved on.
// The message stays until the criterion is given a mark, or the marker dismisses it.
function refuser(index) {
  const place = placeOf(index);
  const name = `${state.rows.get(state.student.key).label}, ${state.question.rubric[index].name}`;
  return (cause) => state.refusals.set(place, `Not saved for ${name}: ${cause}`);
}

export const refuse = (index, cause) => refuser(index)(cause);

export function dismissRefusals() {
  if (state.refusals.size === 0) return;
  state.refusals.clear();
  showSaved();
}

// `marks` is by the criterion's position; null takes a mark back.
export function give(marks) {
  const named = {};
  for (const [index, given] of Object.entries(marks)) {
    named[state.question.rubric[index].name] = given;
    rubric().criteria[index].own = given === null ? undefined : {given, marks: given};
    state.refusals.delete(placeOf(index));
  }
  const refusers = Object.keys(marks).map(refuser);
  saveMarks({student: state.student.key, work: state.student.work, question: state.question.id, marks: named}, takeReply, (error) => {
    for (const say of refusers) say(error.message);
    reloadStudent().catch(() => {});
  });
  drawPanel(on);
}

export function moveCriterion(step) {
  if (!rubric()) return;
  state.criterion = clamp(state.criterion + step, 0, state.question.rubric.length - 1);
  drawPanel(on);
}

export function giveTheRestInFull() {
  if (!rubric()) return;
  const left = rubric().criteria.flatMap(({own}, index) => (own && !own.stale ? [] : [[index, own ? own.given : state.question.rubric[index].max]]));
  if (left.length > 0) give(Object.fromEntries(left));
}

export const takeBack = () => rubric() && give({[state.criterion]: null});

export async function typeMark(index) {
  const reply = rubric() && (await dialogs.typeMark(index, false));
  if (!reply) return;
  state.refusals.delete(placeOf(index));
  showSaved();
  takeReply(reply);
  moveCriterion(index + 1 - state.criterion);
}

export async function settle(index) {
  if (!rubric() || !(await flush())) return;
  const {criteria} = rubric();
  const chosen = criteria[index].disputed || criteria[index].settled ? index : criteria.findIndex((one) => one.disputed);
  if (chosen < 0) return announce("There is nothing to settle here.");
  takeReply(await dialogs.typeMark(chosen, true));
  const next = rubric().criteria.findIndex((one) => one.disputed);
  if (next >= 0) moveCriterion(next - state.criterion);
}

export function moveLine(step) {
  state.line = clamp(state.line + step, 0, state.student.lines.length);
  drawCursor();
}

const commentHere = (mustBeOwn) => commentsAt(state.line).filter((one) => one.own || !mustBeOwn).pop();

export const addComment = async () => takeReply(await dialogs.addComment());

export async function editComment(comment = commentHere(false)) {
  if (!comment || !(await dialogs.editComment(comment))) return;
  // A changed deduction may start or end disagreements anywhere in the class.
  await loadClass();
  await reloadStudent();
}

export async function removeComment(comment = commentHere(true)) {
  const {key, work} = state.student;
  if (comment) takeReply(await save("comment", {student: key, work, id: comment.id, line: comment.line, remove: true}));
}

export const writeNote = async () => takeReply(await dialogs.writeNote());

export const reveal = async () => (await flush()) && take(await ask(`revealed/${state.student.key}`));

export async function decide() {
  const listed = state.attention && state.attention.groups[state.activeGroup];
  if (!(await dialogs.decide(state.attention ? null : state.student, listed || state.group))) return;
  await (state.attention ? showAttention() : reloadStudent());
}

export async function findStudent() {
  const row = await dialogs.findStudent();
  if (row) await markClass(state.question, row.key);
}

// For clicks.
export const on = Object.fromEntries(Object.entries({
  go,
  settle,
  question: (question) => markClass(question),
  attention: showAttention,
  group: openGroup,
  give: (index, marks) => give({[index]: marks}),
  type: (index) => typeMark(index),
  line(number, onNumber) {
    moveLine(number - state.line);
    return onNumber && addComment();
  },
  edit: editComment,
  remove: removeComment,
  note: writeNote,
  reveal,
  decide,
}).map(([name, action]) => [name, inTurn(action)]));
