// Talking to tickmark. The page says "Saved" only when the server has said that everything sent is on the disk.
import {announce, byId} from "./dom.js";
import {state} from "./state.js";

// Marks that have been typed and are not yet saved, in order.
const outbox = [];
let sending = null;

function showSaving(text, bad = false) {
  Object.assign(byId("saving"), {textContent: text, className: bad ? "bad" : ""});
}

const isTyping = () => Boolean(state.number && state.number.waiting);

// Marks that are on their way have the last word, when they arrive.
export function showSaved() {
  const refusals = [...state.refusals.values()];
  const text = [...refusals, "Press Esc, and type the mark again. Another Esc dismisses this."].join("\n");
  Object.assign(byId("refusals"), {textContent: refusals.length > 0 ? text : "", hidden: refusals.length === 0});
  if (isTyping()) showSaving("Typing…");
  else if (refusals.length > 0) showSaving("Not saved", true);
  else if (outbox.length === 0) showSaving("Saved");
}

async function request(path, options) {
  let response;
  try {
    response = await fetch(`api/${path}`, options);
  } catch (error) {
    throw new Error("tickmark does not answer. Start “tickmark review” again, and open the address that it prints.");
  }
  if (response.status === 403) throw new Error("tickmark has been started again. Open the address that it printed.");
  const reply = await response.json().catch(() => ({error: `tickmark answered with the status ${response.status}.`}));
  if (reply.error) throw Object.assign(new Error(reply.error), {refused: response.status === 400});
  return reply;
}

export const ask = (path) => request(path, {});

async function post(name, change) {
  showSaving("Saving…");
  try {
    return await request(name, {method: "POST", headers: {"Content-Type": "application/json"}, body: JSON.stringify(change)});
  } catch (error) {
    showSaving("Not saved", true);
    throw error;
  }
}

async function emptyOutbox() {
  let allSaved = true;
  while (outbox.length > 0) {
    const {change, onSaved, onRefused} = outbox[0];
    try {
      const reply = await post("marks", change);
      outbox.shift();
      if (outbox.length === 0) onSaved(reply);
    } catch (error) {
      if (!error.refused) {
        announce(`Not saved: ${error.message}\nThe marks are kept here. Press Enter to try again.`, true);
        return false;
      }
      allSaved = false;
      outbox.shift();
      onRefused(error);
    }
  }
  announce("");
  showSaved();
  return allSaved;
}

// Resolves to whether every mark is saved.
export function flush() {
  if (!sending && outbox.length > 0) sending = emptyOutbox().finally(() => (sending = null));
  return sending || Promise.resolve(true);
}

// The marker need not wait for this. `onSaved` is called only if nothing later is waiting.
export function saveMarks(change, onSaved, onRefused) {
  outbox.push({change, onSaved, onRefused});
  flush();
}

// Throws if it is not saved.
export async function save(name, change) {
  if (!(await flush())) throw new Error("an earlier mark could not be saved.");
  const reply = await post(name, change);
  showSaved();
  return reply;
}

window.addEventListener("beforeunload", (event) => {
  if (outbox.length > 0 || isTyping()) event.preventDefault();
});
