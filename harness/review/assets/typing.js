// Turns a run of digits and points into marks. A number is saved when it ends, or when the marker pauses in it.
// If it proves not to be a mark, the criterion has the mark that it had before the number began.
import {give, inTurn, moveCriterion, on, refuse} from "./actions.js";
import {showSaved} from "./server.js";
import {rubric, state} from "./state.js";
import {drawPanel} from "./views.js";

const PAUSE_MS = 700;
const MOST_DECIMALS = 6;
let pause = null;

const criterionOf = ({index}) => state.question.rubric[index];

// Empty if there is none. No further key can mend a fault, unless the text is a lone point.
function fault(number) {
  const {max, size} = criterionOf(number);
  if (!/^(\d+\.?\d*|\.\d+)$/.test(number.text)) return "is not a number";
  if ((number.text.split(".")[1] || "").length > MOST_DECIMALS) return `has more than ${MOST_DECIMALS} decimal places`;
  return Number(number.text) > size ? `is more than the maximum of ${max}` : "";
}

// One digit is a whole mark if the next digit can only be meant for the next criterion.
const isQuick = (number) =>
  /^\d$/.test(number.text) && !fault(number) && criterionOf(number).size < 10 && number.index + 1 < state.question.rubric.length;

function store(number) {
  const {index, text, before, sent} = number;
  const cause = fault(number);
  const marks = cause ? null : String(Number(text));
  Object.assign(number, {sent: marks, waiting: false});
  if (cause) {
    if (sent !== null) give({[index]: before ? before.given : null});
    refuse(index, `${text} ${cause}. ${before ? `The mark is still ${before.given}` : "It has no mark from you"}.`);
  } else if (marks !== sent) {
    give({[index]: marks});
  }
  showSaved();
}

function begin() {
  const {own, settled} = rubric().criteria[state.criterion];
  // Giving the earlier mark again would not bring back a settlement, a sheet's comment or the flag for changed work.
  const canUndo = !settled && !(own && (own.stale || own.comment));
  return {index: state.criterion, text: "", before: own, canUndo, sent: null, waiting: false};
}

// Gives the number that was being typed, if there was one.
export function endNumber() {
  const number = state.number;
  if (!number) return null;
  clearTimeout(pause);
  state.number = null;
  if (number.waiting) store(number);
  drawPanel(on);
  return {refused: Boolean(fault(number)), quick: isQuick(number)};
}

export function typeCharacter(character) {
  if (!rubric()) return;
  if (state.number && character !== "." && isQuick(state.number)) endNumber();
  const number = state.number || begin();
  state.number = Object.assign(number, {text: number.text + character, waiting: true});
  clearTimeout(pause);
  if (number.text !== "." && fault(number)) store(number);
  else if (number.text !== "." && number.canUndo) pause = setTimeout(inTurn(() => number.waiting && store(number)), PAUSE_MS);
  showSaved();
  moveCriterion(number.index + (isQuick(number) ? 1 : 0) - state.criterion);
}

// Ends the number for a key that is no part of it. Gives whether that is all that the key should do.
export function endNumberWith(pressed) {
  const ended = endNumber();
  if (!ended) return false;
  if (ended.refused) return ["Enter", " ", "Backspace", "Escape"].includes(pressed);
  const hasMore = rubric().criteria.slice(state.criterion + 1).some(({own}) => !own || own.stale);
  const movesOn = !ended.quick && (pressed === " " || (pressed === "Enter" && hasMore));
  if (movesOn) moveCriterion(1);
  return movesOn;
}
