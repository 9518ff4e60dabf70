/** What the editor asks or says about the page at the cursor. */

import { sentence, words } from "../ui/format.js";
import { echoAt } from "./alike.js";
import { hasGap } from "./draft.js";
import { fieldsOf } from "./fields.js";

/** Below this, the cut is asked about even where the page has another doubt. */
const UNSURE = 0.8;

/** The questions of those kinds of doubt that are not about a cut. */
const ASKED = {
  page_order: (page) => `Is page ${page} in its place, with nothing missing?`,
  unreadable: (page) => `Can page ${page} be used as it is?`,
  uneven_length: (page) => `Are the documents from page ${page} on complete?`,
  warning: () => "Is this document complete?",
  missing_field: (page, missing) =>
    missing.length > 0
      ? `What is this document's ${missing.map((f) => words(f.name).toLowerCase()).join(" and ")}?`
      : "Are this document's fields right?",
};

const claimOf = (starts) => (starts ? "starts a new document" : "continues the document");

/** A confidence ranks decisions and is no share of right ones, so it is put in words. */
function opinion({ is_new_document: starts, confidence, reasoning }) {
  const view = confidence < UNSURE ? "leans to" : "says";
  return `Restaple ${view} ${starts ? "a new document" : "the same document"}: ${reasoning}`;
}

/** The headline, the reason below it, and what answers it: "cut", "fields", "look" or nothing. */
export function wordingOf(state) {
  const { cursor, pages, index, review } = state;
  const { removed, opinion: thought } = pages[cursor];
  const page = index + 1;
  if (removed) {
    return { headline: `Page ${page} is left out`, reason: sentence(removed) };
  }
  const before = pages[cursor - 1]?.index;
  const where = before === undefined ? "comes first" : `follows page ${before + 1}`;
  const reason =
    before === thought.after ? opinion(thought) : `It ${where} since pages were moved in review`;
  if (!state.doubts.includes(index) || state.decided) {
    return { headline: `Page ${page} ${claimOf(state.startsAt(cursor))}`, reason };
  }
  const echo = echoAt(state, index);
  if (echo) {
    return {
      headline: `Does page ${page} start a new document?`,
      reason: `It took your answer about page ${echo.from + 1}, which is like it`,
      answer: "cut",
    };
  }
  const others = review.doubt_records.filter((d) => d.pages[0] === index && d.kind in ASKED);
  if (hasGap(pages, cursor) && (others.length === 0 || thought.confidence < UNSURE)) {
    return { headline: `Does page ${page} start a new document?`, reason, answer: "cut" };
  }
  if (others.length === 0) {
    return { headline: `Does the batch begin with page ${page}?`, reason, answer: "look" };
  }
  const [{ kind }] = others;
  const missing = fieldsOf(state, state.document).filter((field) => field.missing);
  return {
    headline: ASKED[kind](page, missing),
    reason: others.map((doubt) => sentence(doubt.text)).join(". "),
    answer: kind === "missing_field" ? "fields" : "look",
  };
}
