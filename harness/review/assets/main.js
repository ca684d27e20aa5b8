// The keys, and the start of the page.
import * as act from "./actions.js";
import {byId, fill, key, make} from "./dom.js";
import {state} from "./state.js";
import {endNumber, endNumberWith, typeCharacter} from "./typing.js";

const NAMES = {ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→", Escape: "Esc", " ": "Space"};
const DIGITS = [..."0123456789"];
// The first of two keys goes back, and the second forward.
const either = (action, size = 1) => (pressed, keys) => action(keys.indexOf(pressed) % 2 === 0 ? -size : size);

// Each is the keys, what they do, a word for the footer if they have a place there, and the action.
const ANYWHERE = [
  [["d"], "Make a decision, as “tickmark adjust” does", "decide", act.decide],
  [["/"], "Go to a student by id or name", "", act.findStudent],
  [["?"], "Show these keys", "all keys", () => byId("help").showModal()],
];
const MARKING = [
  [DIGITS, "Give that mark, and move to the next criterion", "mark", typeCharacter],
  [["."], "Go on with a fraction, as in 1.5", "as in 1.5", typeCharacter],
  [[" "], "End a mark such as 1.5 or 12, and move to the next criterion", "end a mark", () => {}],
  [["Escape"], "End a mark, or dismiss the messages about marks that were not saved", "", act.dismissRefusals],
  [["f"], "Give full marks, less comments’ deductions, for every criterion left", "full marks", act.giveTheRestInFull],
  [["m"], "Type any mark", "", () => act.typeMark(state.criterion)],
  [["Backspace"], "Take your mark back", "", act.takeBack],
  [["ArrowUp", "ArrowDown"], "Choose a criterion", "", either(act.moveCriterion)],
  [["Enter"], "Go to the next student who needs you", "next", act.advance],
  [["ArrowLeft", "ArrowRight"], "Go to the previous or next student", "", either((step) => act.go(state.position + step))],
  [["[", "]"], "Go to the previous or next question", "", either(act.changeQuestion)],
  [["k", "j"], "Move up or down a line; above the first is the whole solution", "line", either(act.moveLine)],
  [["K", "J"], "Move ten lines", "", either(act.moveLine, 10)],
  [["c"], "Comment on the line", "comment", act.addComment],
  [["e"], "Change the line’s comment, for everyone who has it", "", () => act.editComment()],
  [["x"], "Remove your comment from the line", "", () => act.removeComment()],
  [["t"], "Write a private note", "note", act.writeNote],
  [["s"], "Settle a disagreement", "", () => act.settle(state.criterion)],
  [["v"], "Show other markers’ marks, unless you are the second marker", "", act.reveal],
  [["l"], "Open “To look at”", "to look at", act.showAttention],
  ...ANYWHERE,
];
const LOOKING = [
  [["ArrowUp", "ArrowDown", "k", "j"], "", "choose", either(act.moveInAttention)],
  [["Enter"], "", "go through the group", () => act.openGroup(state.activeGroup)],
  [["l", "Escape"], "", "back to marking", () => act.markClass(state.question)],
  ...ANYWHERE,
];

const keysNow = () => (state.attention ? LOOKING : MARKING);
const keyCaps = (keys) => (keys === DIGITS ? [key("0–9")] : keys.map((one) => [key(NAMES[one] || one), " "]));

function drawHints() {
  fill(byId("hints"), keysNow().map(([keys, , hint]) => hint && make("span", {}, keyCaps(keys), ` ${hint}`)));
}

const press = act.inTurn(async (pressed, dialogsOpened) => {
  // A key that was typed ahead of a dialog was meant for the dialog, and is not a mark.
  if (dialogsOpened !== state.dialogsOpened) return;
  if (pressed !== "." && !DIGITS.includes(pressed) && endNumberWith(pressed)) return;
  const binding = keysNow().find(([keys]) => keys.includes(pressed));
  if (binding && (state.student || state.attention)) await binding[3](pressed, binding[0]);
});

document.addEventListener("keydown", (event) => {
  const pressed = event.key === "," ? "." : event.key;
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (isShortcut || event.target.closest("dialog") || document.querySelector("dialog[open]")) return;
  // A control that was reached with Tab keeps its own keys.
  if (["Enter", " "].includes(pressed) && event.target.matches("nav button:focus-visible, summary:focus-visible")) return;
  if (/^(Arrow| )/.test(pressed) && event.target.matches("#panel:focus-visible")) return;
  if (![...MARKING, ...LOOKING].some(([keys]) => keys.includes(pressed))) return;
  event.preventDefault();
  // A key that is held down must not mark student after student.
  if (!event.repeat || /^(Arrow|[jkJK]$)/.test(pressed)) press(pressed, state.dialogsOpened);
});

// This comes before whatever the click does.
document.addEventListener("click", act.inTurn(endNumber), {capture: true});

new MutationObserver(drawHints).observe(byId("attention"), {attributes: true});

act.inTurn(async () => {
  fill(byId("help").querySelector("dl"), MARKING.map(([keys, text]) => [make("dt", {}, keyCaps(keys)), make("dd", {}, text)]));
  const [question, student] = location.hash.slice(1).split("/");
  await act.markClass({id: question}, student);
  const {title, who, second, anonymous} = state.exam;
  document.title = `${title} – tickmark review`;
  byId("title").textContent = title;
  byId("who").textContent = [who, second && "second marker", anonymous && "names hidden"].filter(Boolean).join(" · ");
  drawHints();
})();
