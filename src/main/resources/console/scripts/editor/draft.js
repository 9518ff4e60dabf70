/**
 * A split while it is being edited: one immutable entry per page, `{ cut, removed, turn, type,
 * fields }`. Documents are derived from it, so no edit can lose or double a page. A cut on a
 * removed page passes to the next page that is kept. The type and the corrected fields of a
 * document are held by the page that carries its cut. All indexes are 0-based.
 */

const BY_REVIEWER = "removed in review";
const UNKNOWN_TYPE = "document";

const corrections = (fields) =>
  Object.fromEntries(
    Object.entries(fields)
      .filter(([, field]) => field.corrected)
      .map(([name, field]) => [name, field.value]),
  );

export function draftOf(review) {
  const pages = review.pages.map((page) => ({
    cut: false,
    removed: null,
    turn: 0,
    type: page.document_type ?? UNKNOWN_TYPE,
    fields: {},
  }));
  for (const { start_page, document_type, fields } of review.active_boundaries) {
    Object.assign(pages[start_page], {
      cut: true,
      type: document_type,
      fields: corrections(fields),
    });
  }
  review.removed_pages.forEach(({ page_index, reason }) => (pages[page_index].removed = reason));
  review.rotations.forEach(({ page_index, degrees }) => (pages[page_index].turn = degrees));
  return pages;
}

/**
 * The documents of a draft, and for each page the document that it is in. A removed page is in
 * none, unless pages of one document lie on both sides of it.
 */
export function layoutOf(pages) {
  const documents = [];
  let holder = null;
  pages.forEach((page, index) => {
    holder = page.cut ? index : holder;
    if (page.removed) {
      return;
    }
    if (holder !== null || documents.length === 0) {
      holder ??= index;
      const { type, fields } = pages[holder];
      documents.push({ number: documents.length + 1, start: index, size: 0, holder, type, fields });
      holder = null;
    }
    documents.at(-1).end = index;
    documents.at(-1).size++;
  });
  const owners = pages.map(() => null);
  documents.forEach((document) => owners.fill(document, document.start, document.end + 1));
  return { documents, owners };
}

/** The nearest kept page before an index, or -1. */
export const keptBefore = (pages, index) => pages.findLastIndex((p, i) => i < index && !p.removed);

const edit = (pages, index, values) => pages.with(index, { ...pages[index], ...values });

/** Whether there is a gap before this page that a cut can go in. */
export const hasGap = (pages, index) => !pages[index].removed && keptBefore(pages, index) >= 0;

export function toggleCut(pages, index) {
  if (!hasGap(pages, index)) {
    return pages;
  }
  const previous = keptBefore(pages, index);
  const inGap = (i) => i > previous && i <= index;
  return pages.some((page, i) => inGap(i) && page.cut)
    ? pages.map((page, i) => (inGap(i) ? { ...page, cut: false } : page))
    : edit(pages, index, { cut: true });
}

export const toggleRemoved = (pages, index) =>
  edit(pages, index, { removed: pages[index].removed ? null : BY_REVIEWER });

export const turn = (pages, index, degrees) =>
  edit(pages, index, { turn: (pages[index].turn + degrees + 360) % 360 });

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

/** The draft as the API takes it. */
export function requestOf(pages) {
  const corrected = ([name, value]) => [name, { value, corrected: true }];
  return {
    boundaries: layoutOf(pages).documents.map((document) => ({
      start_page: document.start,
      end_page: document.end,
      document_type: document.type,
      fields: Object.fromEntries(Object.entries(document.fields).map(corrected)),
    })),
    removed_pages: pages.flatMap((p, i) => (p.removed ? { page_index: i, reason: p.removed } : [])),
    rotations: pages.flatMap((p, i) => (p.turn ? { page_index: i, degrees: p.turn } : [])),
  };
}
