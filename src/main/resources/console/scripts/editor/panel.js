/** The panel beside the pages: the type and the fields of the document at the cursor. */

import { fill, h } from "../ui/dom.js";
import { count, dateTime, pageRange, words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { notice } from "../ui/parts.js";
import { setField, setType } from "./draft.js";
import { fieldsOf, storedOf } from "./fields.js";

/** Sets an input's text, and the value that Escape goes back to, unless it is being typed in. */
function show(input, value) {
  if (input.defaultValue !== value || input !== document.activeElement) {
    input.defaultValue = value;
    input.value = value;
  }
}

function fieldRow(state, name) {
  const current = () => fieldsOf(state, state.document).find((field) => field.name === name);
  const note = h("small");
  const input = h("input", {
    "aria-label": words(name),
    placeholder: "Not found",
    maxlength: 500,
    spellcheck: "false",
    onfocus() {
      const { page } = current();
      const inDocument = state.layout.owners[page] === state.document;
      state.set({ field: name, cursor: inDocument ? page : state.cursor });
    },
    onblur: () => state.set({ field: null }),
    onchange() {
      if (input.value.trim() !== current().value) {
        state.edit(setField, state.document, name, input.value.trim());
      }
    },
  });
  return {
    element: h("label.field", h("span", words(name)), input, note),
    update({ value, flag: doubt, page, corrected, required }) {
      const flag = doubt ?? (required && !value ? "required, but not found" : null);
      show(input, value);
      input.readOnly = state.readOnly;
      note.className = flag ? "flagged" : "";
      fill(
        note,
        flag
          ? [icon("alert"), words(flag)]
          : corrected
            ? "Corrected"
            : page != null && `Page ${page + 1}`,
      );
    },
  };
}

function fieldList(state) {
  const list = h(".fields");
  const stale = h(
    "p.hint",
    "This document has changed. Its fields are read again on approval; your corrections stay.",
  );
  const element = h("section", h("h3", "Fields"), list, stale);
  let rows = new Map();
  state.watch(() => {
    const { document } = state;
    const fields = document ? fieldsOf(state, document) : [];
    if (fields.map((field) => field.name).join() !== [...rows.keys()].join()) {
      rows = new Map(fields.map(({ name }) => [name, fieldRow(state, name)]));
      fill(
        list,
        [...rows.values()].map((row) => row.element),
      );
    }
    fields.forEach((field) => rows.get(field.name).update(field));
    element.hidden = fields.length === 0;
    const same = (p) => p.start_page === document?.start && p.end_page === document.end;
    stale.hidden = state.readOnly || state.review.proposed_boundaries.some(same);
  });
  return element;
}

function documentSection(state) {
  const title = h("h2");
  const range = h("p.hint");
  const warnings = h(".warnings");
  const type = h("input.type", {
    list: "known-types",
    maxlength: 60,
    spellcheck: "false",
    onchange: () => state.edit(setType, state.document, type.value),
  });
  const known = state.review.known_types.map((name) => h("option", { value: words(name) }));
  const element = h(
    "section",
    h("div", title, range),
    h("label.field", h("span", "Type"), type),
    h("datalist", { id: "known-types" }, known),
    warnings,
  );
  state.watch(() => {
    const { document, layout } = state;
    element.hidden = !document;
    if (document) {
      const swatch = h(`span.swatch.${state.hueOf(document)}`);
      fill(title, swatch, `Document ${document.number} of ${layout.documents.length}`);
      const out = document.end - document.start + 1 - document.size;
      range.textContent =
        pageRange(document.start, document.end) + (out ? `, ${count(out, "page")} left out` : "");
      show(type, words(document.type));
      type.readOnly = state.readOnly;
      fill(
        warnings,
        storedOf(state, document)?.warnings.map((text) => notice("warn", words(text))),
      );
    }
  });
  return element;
}

function decision(review) {
  return h(
    "section",
    h("h3", `${words(review.status)} by ${review.resolved_by}`),
    h("p.hint", dateTime(review.resolved_at)),
    h(
      "ul.reasons",
      review.changes.map((change) => h("li", change)),
    ),
    review.notes && h("p", review.notes),
    h("a", { href: `#/jobs/${review.job_id}` }, "Go to the job"),
  );
}

function pending(state) {
  const { doubts } = state.review;
  const note = h("textarea", {
    rows: 2,
    maxlength: 2000,
    oninput: () => (state.notes = note.value),
  });
  return [
    doubts.length > 0 &&
      h(
        "section",
        h("h3", "Also check"),
        h(
          "ul.reasons",
          doubts.map((text) => h("li", words(text))),
        ),
      ),
    h("section", h("label.field", h("span", "Note for the record"), note)),
  ];
}

export function panel(state) {
  return h(
    "aside.panel",
    { "aria-label": "Document" },
    documentSection(state),
    fieldList(state),
    state.readOnly ? decision(state.review) : pending(state),
  );
}
