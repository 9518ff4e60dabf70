/** The editor's keys. The table in the help is made from the same list that handles them. */

import { h } from "../ui/dom.js";

/** Each row has its description, then each key with the command that it runs. */
const KEYS = [
  ["Right as it is shown; go on", { Enter: "accept" }],
  ["Same document or new one; go on", { 1: "same", 2: "different" }],
  ["Next or previous question", { N: "nextQuestion", P: "previousQuestion" }],
  ["Previous or next page", { "←": "previousPage", "→": "nextPage" }],
  ["Previous or next document", { "↑": "previousDocument", "↓": "nextDocument" }],
  ["First or last page", { Home: "firstPage", End: "lastPage" }],
  ["View the page large", { V: "zoom" }],
  ["Show all pages", { G: "grid" }],
  ["Smaller or larger in the grid", { "-": "smaller", "+": "larger" }],
  ["Only the held pages in the grid", { H: "heldOnly" }],
  ["Show these keys", { "?": "help" }],
  ["Add or remove the cut", { Space: "cut", C: "cut" }],
  ["Edit the type or the fields", { T: "type", F: "fields" }],
  ["Turn the page right or left", { R: "turnRight", L: "turnLeft" }],
  ["Remove or restore the page", { X: "remove", Delete: "remove" }],
  ["Select the page, or none", { S: "select", Escape: "selectNone" }],
  ["Select a run of pages", { "Shift+←": "previousSelected", "Shift+→": "nextSelected" }],
  ["Move earlier", { ",": "moveEarlier", "Ctrl+←": "moveEarlier" }],
  ["Move later", { ".": "moveLater", "Ctrl+→": "moveLater" }],
  ["Move the selected before this page", { M: "moveHere" }],
  ["Reverse, collate, or as scanned", { B: "reverse", D: "collate", O: "asScanned" }],
  ["Undo", { Z: "undo", "Ctrl+Z": "undo" }],
  ["Undo the answers that followed yours", { U: "undoEcho" }],
  ["Redo", { Y: "redo", "Ctrl+Y": "redo" }],
  ["Approve or confirm, and go on", { A: "approve" }],
  ["Reject", { J: "reject" }],
  ["Skip this batch", { K: "skip" }],
];

const COMMANDS = Object.assign(
  { "Ctrl+Shift+Z": "redo", "=": "larger" },
  ...KEYS.map(([, keys]) => keys),
);
const NAMES = { " ": "Space", ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓" };
/** What the browser presses with a key, if it has the focus. */
const PRESSED = { " ": "button, summary", Enter: "a, button, summary" };
const REPEATABLE = /^(next|previous|moveEarlier|moveLater)/;

function nameOf(event) {
  const key = NAMES[event.key] ?? (event.key.length === 1 ? event.key.toUpperCase() : event.key);
  const control = event.ctrlKey || event.metaKey;
  const shift = event.shiftKey && (control || "←→".includes(key));
  return `${control ? "Ctrl+" : ""}${shift ? "Shift+" : ""}${key}`;
}

/** While text is being typed, only Enter and Escape count: they hand the focus back. */
export function listenForKeys(commands, signal) {
  function onKey(event) {
    const { target, key } = event;
    if (document.querySelector("dialog") || event.altKey || event.isComposing) {
      return;
    }
    if (target.matches("input, textarea")) {
      if (key === "Escape" && target.matches("input")) {
        target.value = target.defaultValue;
      }
      if (key === "Escape" || (key === "Enter" && target.matches("input"))) {
        commands.focusPages();
      }
      return;
    }
    const command = COMMANDS[nameOf(event)];
    if (command && !(key in PRESSED && target.matches(PRESSED[key]))) {
      event.preventDefault();
      if (!event.repeat || REPEATABLE.test(command)) {
        commands[command]();
      }
    }
  }
  document.addEventListener("keydown", onKey, { signal });
}

export function keyTable() {
  const row = ([text, keys]) =>
    h(
      "div",
      h("dt", text),
      h(
        "dd",
        Object.keys(keys).map((key) => h("kbd", key)),
      ),
    );
  return h("dl.keys", KEYS.map(row));
}
