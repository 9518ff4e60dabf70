/** The panel beside the pages: the type and the fields of the document at the cursor. */

import { fill, h } from "../ui/dom.js";
import { count, dateTime, pageRuns, sentence, words } from "../ui/format.js";
import { notice } from "../ui/parts.js";
import { setType } from "./draft.js";
import { fieldList, showValue } from "./field-list.js";
import { readingOf } from "./fields.js";
import { deliveryOf, touchesDelivery } from "./held.js";
import { orderSection } from "./ordering.js";

function fileOf(state) {
  const { plan, pages, document } = state;
  const sent = deliveryOf(state, document);
  if (sent) {
    return [h("code", sent.name), h("span.sub", "Delivered; unchanged, it is not written again")];
  }
  const file = plan?.pages === pages && plan.files[document.number - 1];
  if (!file) {
    return h("span.hint", "Working out the name…");
  }
  const replaces = file.replaces.length > 0 && `Replaces ${file.replaces.join(", ")}`;
  return [h("code", file.name), h("span.sub", replaces)];
}

/** Warnings come from the latest reading, and a missing field is flagged at its input. */
function remarksOn(state, document) {
  const doubts = state.review.doubt_records.filter(
    ({ kind, pages }) =>
      !["warning", "missing_field"].includes(kind) && pages.some((p) => document.kept.includes(p)),
  );
  return [...doubts.map((doubt) => doubt.text), ...(readingOf(state, document)?.warnings ?? [])];
}

function documentSection(state) {
  const title = h("h2");
  const range = h("p.hint");
  const warnings = h(".warnings");
  const file = h(".file-name");
  const naming = h(".field", h("span", "File name"), file);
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
    naming,
    warnings,
  );
  state.watch(() => {
    const { document, layout } = state;
    element.hidden = !document;
    if (document) {
      const swatch = h(`span.swatch.${state.hueOf(document)}`);
      fill(title, swatch, `Document ${document.number} of ${layout.documents.length}`);
      const all = state.pages.slice(document.start, document.end + 1).map((page) => page.index);
      const out = all.length - document.kept.length;
      range.textContent =
        `${all.length > 1 ? "Pages" : "Page"} ${pageRuns(all)}` +
        (out ? `, ${count(out, "page")} left out` : "");
      showValue(type, words(document.type));
      type.readOnly = state.readOnly;
      naming.hidden = state.decided || Boolean(state.refusal);
      fill(file, fileOf(state));
      const revises = touchesDelivery(state, document) && !state.decided;
      fill(
        warnings,
        revises &&
          notice("info", "This changes what was delivered, so approving writes a revision."),
        remarksOn(state, document).map((text) => notice("warn", text)),
      );
    }
  });
  return element;
}

function decision(review) {
  return h(
    "section",
    h("h2", `${words(review.history.at(-1)?.action ?? review.status)} by ${review.resolved_by}`),
    h("p.hint", dateTime(review.resolved_at)),
    h(
      "ul.reasons",
      review.changes.map((change) => h("li", sentence(change))),
    ),
    review.notes && h("p", review.notes),
    h("a", { href: `#/jobs/${review.job_id}` }, "Go to the job"),
  );
}

function note(state) {
  const text = h("textarea", {
    rows: 2,
    maxlength: 2000,
    oninput: () => (state.notes = text.value),
  });
  return h("section", h("label.field", h("span", "Note for the record"), text));
}

export function panel(state, commands) {
  return h(
    "aside.panel",
    { "aria-label": "Document" },
    state.decided && decision(state.review),
    documentSection(state),
    fieldList(state),
    !state.readOnly && orderSection(state, commands),
    !state.readOnly && note(state),
  );
}
