/** The split editor: puts its parts together, and turns keys and buttons into commands. */

import * as api from "../api.js";
import { dialog, reporting } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { iconButton, keyHint, status } from "../ui/parts.js";
import { decideCut, echoBanner, loadAlike, undoEcho } from "./alike.js";
import { autosave } from "./autosave.js";
import { banners } from "./banners.js";
import { claimBanner, hold, take } from "./claim.js";
import { approve, reject, scopeOf, skip } from "./decisions.js";
import { toggleRemoved, turn } from "./draft.js";
import { keepFieldsFresh } from "./fields.js";
import { gridBar, gridCommands } from "./grid.js";
import { keyTable, listenForKeys } from "./keys.js";
import { orderCommands } from "./ordering.js";
import { panel } from "./panel.js";
import { questionBar } from "./question-bar.js";
import { questionCommands } from "./questions.js";
import { stage, zoom } from "./stage.js";
import { EditorState } from "./state.js";
import { strip } from "./strip.js";

function commandsOf(state, root, visit, catchUp) {
  const focus = (...selectors) => {
    const input = selectors.map((selector) => root.querySelector(selector)).find(Boolean);
    input?.closest("details")?.setAttribute("open", "");
    input?.focus();
    input?.select();
  };
  const approving = reporting(() => approve(state, visit, catchUp));
  return {
    ...orderCommands(state),
    ...questionCommands(state, approving),
    ...gridCommands(state),
    nextPage: () => state.step(1),
    previousPage: () => state.step(-1),
    nextDocument: () => state.goToDocument(1),
    previousDocument: () => state.goToDocument(-1),
    firstPage: () => state.go(state.listed[0]),
    lastPage: () => state.go(state.listed.at(-1)),
    cut: () => decideCut(state),
    undoEcho: () => undoEcho(state),
    remove: () => state.edit(toggleRemoved, state.cursor),
    turnRight: () => state.edit(turn, state.cursor, 90),
    turnLeft: () => state.edit(turn, state.cursor, -90),
    undo: () => state.readOnly || state.undo(),
    redo: () => state.readOnly || state.redo(),
    type: () => focus("input.type"),
    fields: () => focus(".fields input:has(+ .flagged)", ".fields input"),
    focusPages: () => root.querySelector("main").focus(),
    zoom: () => zoom(state, state.index),
    help: () => dialog("Keys", keyTable(), "wide"),
    approve: approving,
    reject: reporting(() => reject(state, visit)),
    skip: reporting(() => skip(state, visit)),
  };
}

function toolbar(state, commands, saved, queue) {
  const { original_filename, channel_name, delivered } = state.review;
  const summary = h("span.sub");
  const undo = iconButton("undo", "Undo", commands.undo);
  const redo = iconButton("redo", "Redo", commands.redo);
  const grid = iconButton("grid", "Show all pages", commands.grid);
  const rejectButton = h(
    "button",
    { onclick: commands.reject },
    delivered ? "Dismiss" : "Reject",
    keyHint("J"),
  );
  const skipButton = h("button", { onclick: commands.skip }, "Skip", keyHint("K"));
  const approveText = h("span");

  const approveButton = h(
    "button.primary",
    { onclick: commands.approve },
    approveText,
    keyHint("A"),
  );
  state.watch(() => {
    const { layout, pages, readOnly } = state;
    summary.textContent = `${channel_name} · ${count(pages.length, "page")} · ${count(layout.documents.length, "document")}`;
    undo.disabled = readOnly || !state.canUndo;
    redo.disabled = readOnly || !state.canRedo;
    grid.ariaPressed = String(state.grid);
    rejectButton.disabled = readOnly;
    approveButton.disabled = readOnly || layout.documents.length === 0;
    const confirms = delivered && pages === state.saved.pages && state.review.changes.length === 0;
    const action = confirms ? "Confirm" : "Approve";
    approveText.textContent = state.deciding === "approve" ? "Writing…" : action;
  });
  return h(
    "header.toolbar",
    h(
      "a.icon-button",
      { href: queue, "aria-label": "Back to the queue", title: "Back to the queue" },
      icon("back"),
    ),
    h(".title", h("h1", { title: original_filename }, original_filename), summary),
    saved,
    h(".tools", !state.decided && [undo, redo], grid, iconButton("keys", "Keys", commands.help)),
    h(
      ".verdicts",
      state.decided ? status(state.review.status) : [skipButton, rejectButton, approveButton],
    ),
  );
}

export async function editor({ id, query, signal }) {
  // The claim comes first, so that the draft is not one that somebody is still changing.
  const claimed = await take(id);
  const state = new EditorState(await api.get(`/review/${id}`), claimed);
  const root = h(".editor");
  const kind = state.review.kind === "spot_check" ? "spot_check" : null;
  const visit = { channel: query.channel, kind, from: query.from, signal };
  const draft = autosave(state, signal);
  const fieldsRead = keepFieldsFresh(state);
  const commands = commandsOf(state, root, visit, () => draft.flush().then(fieldsRead));
  if (state.claim) {
    hold(state, signal, draft.saving);
  }
  state.watch(() => root.classList.toggle("grid", state.grid));
  root.append(
    toolbar(state, commands, draft.element, `#/review${scopeOf(visit)}`),
    h(
      "main",
      { tabindex: -1 },
      claimBanner(state),
      banners(state),
      questionBar(state, commands),
      gridBar(state, commands),
      echoBanner(state, commands),
      stage(state),
    ),
    panel(state, commands),
    strip(state, commands.type, signal),
  );
  // After a click, Space should cut rather than press the same button again.
  root.addEventListener("click", (event) => {
    if (event.detail > 0 && document.activeElement.matches(".editor button, body")) {
      commands.focusPages();
    }
  });
  state.addEventListener("fill", commands.fields);
  listenForKeys(commands, signal);
  loadAlike(state);
  return root;
}
