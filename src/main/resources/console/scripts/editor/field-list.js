/** The fields of the document at the cursor. Those that were not found are folded away. */

import * as api from "../api.js";
import { fill, h } from "../ui/dom.js";
import { sentence, words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { setField } from "./draft.js";
import { fieldsOf, readingOf } from "./fields.js";

/** Sets an input's text, and the value that Escape goes back to, unless it is being typed in. */
export function showValue(input, value) {
  if (input.defaultValue !== value || input !== document.activeElement) {
    input.defaultValue = value;
    input.value = value;
  }
}

const typedInto = (state, name) =>
  state.typed.find((entry) => entry.name === name && entry.page === state.document?.kept[0]);

/** The server spells the value or refuses it. The cursor may be elsewhere by the time it answers. */
function submit(state, name, text, unchanged) {
  const others = state.typed.filter((entry) => entry !== typedInto(state, name));
  if (unchanged) {
    state.set({ typed: others });
    return;
  }
  const entry = { page: state.document.kept[0], name, text, error: null };
  async function check() {
    try {
      const { value } = await api.post(`/review/${state.review.review_id}/value`, {
        name,
        value: text,
      });
      const owner = state.layout.owners[state.layout.places[entry.page]];
      state.typed = state.typed.filter((other) => other !== entry);
      if (owner) {
        state.edit(setField, owner, name, value);
      }
    } catch (error) {
      entry.error = error.message;
    }
    state.set({});
  }
  state.set({ typed: [...others, entry], checking: state.checking.then(check) });
}

function fieldInput(state, name) {
  let picking = false;
  const input = h("input", {
    "aria-label": words(name),
    maxlength: 500,
    spellcheck: "false",
    onfocus() {
      const { page } = fieldsOf(state, state.document).find((field) => field.name === name);
      const place = state.layout.places[page];
      const inDocument = state.layout.owners[place] === state.document;
      picking = false;
      state.set({ field: name, cursor: inDocument ? place : state.cursor, grid: false });
    },
    onkeydown(event) {
      const step = { PageUp: -1, PageDown: 1 }[event.key];
      if (step && state.layout.owners[state.cursor + step] === state.document) {
        event.preventDefault();
        state.set({ cursor: state.cursor + step });
      }
    },
    onblur(event) {
      const text = input.value.trim();
      if (!state.readOnly && state.document) {
        submit(state, name, text, text === input.defaultValue);
      }
      if (!event.relatedTarget?.closest(".fields")) {
        state.set({ field: null });
      }
    },
  });
  state.addEventListener("pick", ({ detail: { text, box, index } }) => {
    if (state.field === name) {
      input.value = picking ? `${input.value} ${text}`.trim() : text;
      if (!picking) {
        state.clicks.set(`${state.document.kept[0]} ${name}`, { page_index: index, box });
      }
      picking = true;
    }
  });
  return input;
}

function fieldRow(state, name) {
  const note = h("small");
  const input = fieldInput(state, name);
  return {
    element: h("label.field", h("span", words(name)), input, note),
    update({ value, flag, page, corrected }) {
      const typed = typedInto(state, name);
      showValue(input, value);
      if (typed && input !== document.activeElement) {
        input.value = typed.text;
      }
      input.readOnly = state.readOnly;
      input.ariaInvalid = typed?.error ? "true" : null;
      const problem = typed?.error ?? flag;
      note.className = problem ? "flagged" : "";
      const place = corrected ? "Corrected" : page != null && `Page ${page + 1}`;
      fill(note, problem ? [icon("alert"), sentence(problem)] : place);
    },
  };
}

export function fieldList(state) {
  const found = h(".fields");
  const others = h(".fields");
  const summary = h("summary");
  const fold = h("details", summary, others);
  const stale = h("p.hint", "Not yet read for these pages. Your corrections will stay.");
  const how = h(
    "p.hint",
    "In a field, click words on the page to fill it. Page Up and Page Down turn the pages.",
  );
  const element = h("section", h("h3", "Fields"), stale, found, fold, !state.readOnly && how);
  const rows = new Map();
  let arranged;

  state.watch(() => {
    const fields = state.document ? fieldsOf(state, state.document) : [];
    const isShown = (field) => Boolean(field.value || field.flag || field.corrected);
    const rowOf = ({ name }) => rows.get(name) ?? rows.set(name, fieldRow(state, name)).get(name);
    fields.forEach((field) => rowOf(field).update(field));
    const order = JSON.stringify(fields.map((field) => [field.name, isShown(field)]));
    // Moving a row would take the focus from a reviewer who is tabbing through them.
    if (order !== arranged && state.field === null) {
      arranged = order;
      const absent = fields.filter((field) => !isShown(field));
      fill(
        found,
        fields.filter(isShown).map((field) => rowOf(field).element),
      );
      fill(
        others,
        absent.map((field) => rowOf(field).element),
      );
      summary.textContent = `${absent.length} not found`;
      fold.hidden = absent.length === 0;
    }
    element.hidden = fields.length === 0;
    stale.hidden = element.hidden || state.readOnly || Boolean(readingOf(state, state.document));
  });
  return element;
}
