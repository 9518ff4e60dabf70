/** The grid's commands, and the line above it with their buttons. */

import { h } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { iconButton, keyHint } from "../ui/parts.js";
import { isSample } from "./held.js";
import { progress } from "./question-bar.js";
import { openOnScreen } from "./questions.js";
import { rememberSize, SIZES } from "./sizes.js";

const holdsSome = ({ held, pages }) => held.size > 0 && held.size < pages.length;

export function gridCommands(state) {
  function resize(step) {
    const size = state.grid && state.size + step in SIZES ? state.size + step : state.size;
    rememberSize(size);
    state.set({ size, grid: true });
  }
  return {
    grid: () => state.set({ grid: !state.grid }),
    smaller: () => resize(-1),
    larger: () => resize(1),
    heldOnly: () =>
      state.set({ heldOnly: holdsSome(state) && !(state.grid && state.heldOnly), grid: true }),
  };
}

function acceptText(state) {
  const { length } = openOnScreen(state);
  if (state.finished) {
    return "Approve and go on";
  }
  return length > 0 ? `Accept all ${number(length)} on this screen` : "Next question";
}

export function gridBar(state, commands) {
  const smaller = iconButton("minus", "Smaller pages", commands.smaller);
  const larger = iconButton("plus", "Larger pages", commands.larger);
  const size = h("span", { "aria-live": "polite" });
  const heldText = h("span");
  const held = h("button", { onclick: commands.heldOnly }, heldText, keyHint("H"));
  const text = h("span");
  const accept = h("button.primary", { onclick: commands.accept }, text, keyHint("Enter"));
  const what = isSample(state.review) ? "unchecked" : "held";
  state.watch(() => {
    size.textContent = SIZES[state.size].name;
    smaller.disabled = state.size === 0;
    larger.disabled = state.size === SIZES.length - 1;
    held.hidden = !holdsSome(state);
    held.ariaPressed = String(state.heldOnly);
    heldText.textContent = `Only ${what} pages (${number(state.held.size)})`;
    accept.hidden = state.readOnly || (state.open.length === 0 && !state.finished);
    text.textContent = acceptText(state);
  });
  return h(
    ".bar.overview",
    progress(state),
    h(".sizing", smaller, size, larger),
    h(".answers", held, accept),
  );
}
