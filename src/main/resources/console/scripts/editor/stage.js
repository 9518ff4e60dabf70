/** The two pages on either side of the gap at the cursor, and the handle between them. */

import { dialog } from "../ui/dialogs.js";
import { fill, h, refill } from "../ui/dom.js";
import { words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { iconButton, pill } from "../ui/parts.js";
import { decideCut } from "./alike.js";
import { hasGap, keptBefore, toggleRemoved, turn } from "./draft.js";
import { fieldsOf } from "./fields.js";
import { deliveryOf } from "./held.js";
import { marks } from "./marks.js";
import { sheet } from "./sheet.js";
import { wordPicker } from "./words.js";

const QUESTIONS_AHEAD = 2;

export function zoom(state, index) {
  const large = sheet(state, index, true);
  large.update();
  dialog(
    `Page ${index + 1}`,
    h(".zoomed", { tabindex: 0, autofocus: true }, large.element),
    "large",
  );
}

function caption(state, place) {
  const { index, removed } = state.pages[place];
  const owner = state.layout.owners[place];
  const page = `page ${index + 1}`;
  const act = (name, label, action, disabled) =>
    iconButton(name, label, action, { "data-key": name, disabled });
  return [
    h("strong", `Page ${index + 1}`),
    removed
      ? h("span.owner.hue-none", "Left out")
      : h(`span.owner.${state.hueOf(owner)}`, `${owner.number} · ${words(owner.type)}`),
    deliveryOf(state, owner) && pill("good", "check", "Delivered"),
    act("zoom", `View ${page} large`, () => zoom(state, index)),
    act("turn", `Turn ${page}`, () => state.edit(turn, place, 90), state.readOnly),
    act(
      removed ? "undo" : "trash",
      `${removed ? "Restore" : "Remove"} ${page}`,
      () => state.edit(toggleRemoved, place),
      state.readOnly,
    ),
  ];
}

/** One side of the stage. `sheetOf` hands over a picture that is already loaded, if there is one. */
function side(state, style, sheetOf) {
  const head = h("header");
  const body = h(".holder");
  const element = h(`section.leaf.${style}`, head, body);
  const drawn = new Map();
  function changed(part, values) {
    const before = drawn.get(part);
    return drawn.set(part, JSON.stringify(values)).get(part) !== before;
  }
  return {
    element,
    show(place) {
      if (place < 0) {
        drawn.clear();
        fill(head);
        fill(body, h("p.edge", "Start of the batch"));
        return;
      }
      const { index, removed } = state.pages[place];
      const shown = sheetOf(index);
      if (body.firstChild !== shown.element) {
        fill(body, shown.element);
      }
      shown.update();
      shown.picker.update();
      shown.settled.then(() => {
        if (body.firstChild === shown.element && shown.aspect()) {
          element.style.setProperty("--shape", shown.aspect());
        }
      });
      const owner = state.layout.owners[place];
      const fields = owner ? fieldsOf(state, owner).filter((f) => f.page === index && f.box) : [];
      const active = owner === state.document && fields.find((field) => field.name === state.field);
      // Redrawing between the press and the release of a button would swallow the click.
      if (changed("marks", [index, fields, active])) {
        fill(shown.marks, marks(fields, active, state.picture(index, "image")));
      }
      if (
        changed("caption", [index, place, owner, removed, state.readOnly, deliveryOf(state, owner)])
      ) {
        refill(head, caption(state, place));
      }
    },
  };
}

function gap(state) {
  const button = h("button.gap-handle", {
    onclick: () => decideCut(state),
  });
  const label = h("span.gap-label", { "aria-live": "polite" });
  const key = h("kbd", { "aria-hidden": "true", hidden: state.readOnly }, "Space");
  const element = h(".gap", button, label, key);
  state.watch(() => {
    const { cursor, pages } = state;
    const cut = state.startsAt(cursor);
    element.classList.toggle("cut", cut);
    element.classList.toggle("none", !hasGap(pages, cursor));
    button.disabled = state.readOnly;
    button.ariaLabel = `${cut ? "Remove the" : "Add a"} cut before page ${state.index + 1}`;
    fill(button, icon(cut ? "cut" : "staple"));
    label.textContent = cut ? "New document" : "Same document";
  });
  return element;
}

export function stage(state) {
  const sheets = new Map();
  function sheetOf(index) {
    if (!sheets.has(index)) {
      const made = sheet(state, index, true);
      made.element.addEventListener("click", () => zoom(state, index));
      const picker = wordPicker(state, index);
      made.marks.after(picker.element);
      sheets.set(index, { ...made, picker });
    }
    return sheets.get(index);
  }

  /** Keeps the pages on show, and loads those that the reviewer is likely to want next. */
  async function prepare(places) {
    const indexesAt = (all) =>
      all.filter((at) => at in state.pages).map((at) => state.pages[at].index);
    const { cursor, index: shown } = state;
    const coming = state.open
      .map((index) => state.layout.places[index])
      .filter((place) => place > cursor)
      .slice(0, QUESTIONS_AHEAD);
    const pair = indexesAt(places);
    const next = indexesAt([
      ...coming.flatMap((place) => [keptBefore(state.pages, place), place]),
      cursor + 1,
    ]);
    for (const [index, held] of sheets) {
      if (!pair.includes(index) && !next.includes(index)) {
        held.drop();
        sheets.delete(index);
      }
    }
    await Promise.all(pair.map((index) => sheetOf(index).settled));
    if (state.index === shown) {
      next.forEach(sheetOf);
      if (state.staged !== shown) {
        state.set({ staged: shown });
      }
    }
  }

  const before = side(state, "before", sheetOf);
  const current = side(state, "current", sheetOf);
  state.watch(() => {
    const pair = [keptBefore(state.pages, state.cursor), state.cursor];
    before.show(pair[0]);
    current.show(pair[1]);
    prepare(pair);
  });
  return h(".stage", before.element, gap(state), current.element);
}
