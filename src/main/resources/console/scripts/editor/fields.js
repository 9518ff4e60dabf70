/** Which data the editor shows for a document. */

/** The stored document that starts where this one does. Its fields are as of the last save. */
export function storedOf(state, document) {
  return state.review.active_boundaries.find((stored) => stored.start_page === document.start);
}

/** The wanted and the found fields of a document, with the reviewer's corrections on top. */
export function fieldsOf(state, document) {
  const proposed = state.review.proposed_boundaries.find((p) => p.start_page === document.start);
  const stored = storedOf(state, document)?.fields ?? {};
  const required = new Map(Object.entries(state.review.required_fields)).get(document.type) ?? [];
  const names = new Set([
    ...state.review.wanted_fields,
    ...Object.keys({ ...stored, ...document.fields }),
  ]);
  return [...names].map((name) => {
    const found = (stored[name]?.corrected ? proposed?.fields[name] : stored[name]) ?? {};
    const corrected = Object.hasOwn(document.fields, name);
    return {
      name,
      value: corrected ? document.fields[name] : (found.value ?? ""),
      flag: corrected ? null : found.flag,
      page: found.page_index,
      box: found.box,
      corrected,
      required: required.includes(name),
    };
  });
}
