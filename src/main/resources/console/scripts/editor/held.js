/** Which pages of a batch have gone out, and which are held for the reviewer. */

/** Whether this is a spot check of only those documents that went out before an approval. */
export const isSample = (review) => review.kind === "spot_check" && review.early_pages.length > 0;

/**
 * The indexes of the pages that a review is about: those that were not delivered early, or else the
 * documents on either side of each question.
 */
export function heldPages(review, doubts) {
  if (isSample(review)) {
    return new Set(review.early_pages);
  }
  const documents = review.active_boundaries.map((boundary) => boundary.pages);
  const sent = new Set(review.delivered_documents.flatMap((file) => file.pages));
  const isHeld =
    sent.size > 0 && !review.delivered
      ? (pages) => pages.some((index) => !sent.has(index))
      : (pages, i) => [...pages, documents[i + 1]?.[0]].some((index) => doubts.includes(index));
  return new Set([...documents.filter(isHeld).flat(), ...doubts]);
}

/** The delivered file that a document of the draft still is, if any. */
export function deliveryOf({ review, plan, pages }, document) {
  const planned = plan?.pages === pages ? plan.files[document?.number - 1] : null;
  const isIt = (file) =>
    file.pages[0] === document.kept[0] && file.pages.join() === document.kept.join();
  return document && planned?.unchanged !== false ? review.delivered_documents.find(isIt) : null;
}

/** Whether a document has delivered pages, but is no longer the file that they went out in. */
export const touchesDelivery = (state, document) =>
  !deliveryOf(state, document) &&
  state.review.delivered_documents.some((file) =>
    file.pages.some((p) => document.kept.includes(p)),
  );
