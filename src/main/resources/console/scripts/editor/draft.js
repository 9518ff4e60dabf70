/**
 * A split while it is being edited: one immutable entry per page, `{ index, opinion, cut, removed,
 * turn, type, fields }`, in the order in which they are written. Documents are derived from it, so no edit
 * can lose or double a page. A cut on a removed page passes to the next page that is kept. The type
 * and the corrected fields of a document are held by the page that carries its cut.
 *
 * A page's `index` is where it is in the scanned file, and its place is where it is in the draft.
 * Both count from 0. Its `opinion` is what Restaple thought of it when it came `after` another index.
 */

const BY_REVIEWER = "removed in review";
const UNKNOWN_TYPE = "document";

const corrections = (fields) =>
  Object.fromEntries(
    Object.entries(fields)
      .filter(([, field]) => field.corrected)
      .map(([name, field]) => [name, field.value]),
  );

/** All the pages of a boundary in order, with the removed ones that lie among them. */
export const indexesOf = (boundary) => boundary.page_results.map((page) => page.page_index);

/** A removed page that is in no document stays behind the page that was scanned before it. */
export function orderOf(boundaries, count) {
  const placed = new Set(boundaries.flatMap(indexesOf));
  const withLoose = (index) => {
    const run = [index];
    while (run.at(-1) + 1 < count && !placed.has(run.at(-1) + 1)) {
      run.push(run.at(-1) + 1);
    }
    return run;
  };
  return [-1, ...placed].flatMap(withLoose).slice(1);
}

export function draftOf(review) {
  const pages = review.pages.map((page, index) => ({
    index,
    opinion: page,
    cut: false,
    removed: null,
    turn: 0,
    type: page.document_type ?? UNKNOWN_TYPE,
    fields: {},
  }));
  orderOf(review.proposed_boundaries, pages.length).forEach((index, place, order) => {
    pages[index].opinion = { ...pages[index].opinion, after: order[place - 1] };
  });
  for (const boundary of review.active_boundaries) {
    Object.assign(pages[indexesOf(boundary)[0]], {
      cut: true,
      type: boundary.document_type,
      fields: corrections(boundary.fields),
    });
  }
  review.removed_pages.forEach(({ page_index, reason }) => (pages[page_index].removed = reason));
  review.rotations.forEach(({ page_index, degrees }) => (pages[page_index].turn = degrees));
  return orderOf(review.active_boundaries, pages.length).map((index) => pages[index]);
}

/**
 * The documents of a draft, the document at each place, and the place of each index. A removed page
 * is in no document, unless pages of one lie on both sides of it.
 */
export function layoutOf(pages) {
  const documents = [];
  let holder = null;
  pages.forEach((page, place) => {
    holder = page.cut ? place : holder;
    if (page.removed) {
      return;
    }
    if (holder !== null || documents.length === 0) {
      holder ??= place;
      const { type, fields } = pages[holder];
      documents.push({
        number: documents.length + 1,
        start: place,
        kept: [],
        holder,
        type,
        fields,
      });
      holder = null;
    }
    documents.at(-1).end = place;
    documents.at(-1).kept.push(page.index);
  });
  const owners = pages.map(() => null);
  documents.forEach((document) => owners.fill(document, document.start, document.end + 1));
  const places = [];
  pages.forEach((page, place) => (places[page.index] = place));
  return { documents, owners, places };
}

/** The nearest kept page before a place, or -1. */
export const keptBefore = (pages, place) => pages.findLastIndex((p, i) => i < place && !p.removed);

const edit = (pages, place, values) => pages.with(place, { ...pages[place], ...values });

/** Whether there is a gap before this page that a cut can go in. */
export const hasGap = (pages, place) => !pages[place].removed && keptBefore(pages, place) >= 0;

function toggleCut(pages, place) {
  if (!hasGap(pages, place)) {
    return pages;
  }
  const previous = keptBefore(pages, place);
  const inGap = (i) => i > previous && i <= place;
  return pages.some((page, i) => inGap(i) && page.cut)
    ? pages.map((page, i) => (inGap(i) ? { ...page, cut: false } : page))
    : edit(pages, place, { cut: true });
}

/** Makes the page at a place start a document, or continue one. */
export function setCut(pages, place, cut) {
  const starts = layoutOf(pages).owners[place]?.start === place;
  return starts === cut ? pages : toggleCut(pages, place);
}

export const toggleRemoved = (pages, place) =>
  edit(pages, place, { removed: pages[place].removed ? null : BY_REVIEWER });

export const turn = (pages, place, degrees) =>
  edit(pages, place, { turn: (pages[place].turn + degrees + 360) % 360 });

export function setType(pages, document, typed) {
  const type =
    typed
      .trim()
      .toLowerCase()
      .replaceAll(/[\s-]+/g, "_")
      .slice(0, 60) || UNKNOWN_TYPE;
  return type === document.type ? pages : edit(pages, document.holder, { type });
}

export const setField = (pages, document, name, value) =>
  edit(pages, document.holder, { fields: { ...document.fields, [name]: value } });

/** The draft and its answered questions, as the API takes them. */
export function requestOf({ pages, seen, clicks }) {
  const corrected =
    (document) =>
    ([name, value]) => [
      name,
      { value, corrected: true, ...clicks.get(`${document.kept[0]} ${name}`) },
    ];
  return {
    boundaries: layoutOf(pages).documents.map((document) => ({
      pages: pages.slice(document.start, document.end + 1).map((page) => page.index),
      document_type: document.type,
      fields: Object.fromEntries(Object.entries(document.fields).map(corrected(document))),
    })),
    removed_pages: pages.flatMap((p) =>
      p.removed ? { page_index: p.index, reason: p.removed } : [],
    ),
    rotations: pages.flatMap((p) => (p.turn ? { page_index: p.index, degrees: p.turn } : [])),
    seen_pages: [...seen],
  };
}
