/** Which data the editor shows for a document. */

import * as api from "../api.js";

const startingAt = (boundaries, document) =>
  boundaries.find((b) => b.pages[0] === document.kept[0]);

/** What the server has read from exactly this document, if it has. */
export function readingOf(state, document) {
  return [state.reread, state.review.proposed_boundaries]
    .map((boundaries) => startingAt(boundaries, document))
    .find((b) => b?.pages.join() === document.kept.join() && b.document_type === document.type);
}

/** The found and the wanted fields of a document, with the reviewer's corrections on top. */
export function fieldsOf(state, document) {
  const { review } = state;
  const proposed = startingAt(review.proposed_boundaries, document)?.fields ?? {};
  const read = readingOf(state, document)?.fields ?? proposed;
  const required = new Map(Object.entries(review.required_fields)).get(document.type) ?? [];
  const names = new Set([
    ...Object.keys(read),
    ...review.wanted_fields,
    ...Object.keys(document.fields),
  ]);
  return [...names].map((name) => {
    const corrected = Object.hasOwn(document.fields, name);
    // A correction that has been undone may still be in the last reading.
    const found = (read[name]?.corrected && !corrected ? proposed[name] : read[name]) ?? {};
    const value = corrected ? document.fields[name] : (found.value ?? "");
    const missing = required.includes(name) && !value;
    return {
      name,
      value,
      flag: (!corrected && found.flag) || (missing ? "required, but missing" : null),
      missing,
      page: found.page_index,
      box: found.box,
      corrected,
    };
  });
}

/**
 * Has the files named, and the fields read again, whenever the saved documents have changed. The
 * function that it returns waits for that.
 */
export function keepFieldsFresh(state) {
  let running = Promise.resolve();
  let asked = null;

  async function read() {
    const { review, plan } = state;
    const { pages } = state.saved;
    const typed = (fields) => Object.entries(fields).filter(([, field]) => field.corrected);
    const print = JSON.stringify([
      review.rotations,
      review.active_boundaries.map((b) => [b.pages, b.document_type, typed(b.fields)]),
    ]);
    if (state.readOnly) {
      return;
    }
    if (print === asked && plan) {
      state.set({ plan: { ...plan, pages } });
      return;
    }
    asked = print;
    // If this fails, the panel goes on saying that the fields are not yet read.
    const answer = await api.post(`/review/${review.review_id}/fields`).catch(() => null);
    state.set({ reread: answer?.boundaries ?? [], plan: answer && { files: answer.files, pages } });
  }

  const queue = () => (running = running.then(read));
  state.addEventListener("saved", queue);
  queue();
  return () => running;
}
