/** What is looked at before an approval. Each question starts on its safe answer. */

import { confirm } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { count, sentence, words } from "../ui/format.js";
import { fieldsOf, readingOf } from "./fields.js";
import { deliveryOf } from "./held.js";

const MOST_LISTED = 8;

const anyway = (question) => confirm({ action: "Approve anyway", risky: true, ...question });

/** Goes to a typed value that was refused, since approving would drop it. */
function requireGoodValues(state) {
  const opens = (page) => state.layout.documents.some((document) => document.kept[0] === page);
  const refused = state.typed.find(({ page }) => opens(page));
  if (refused) {
    state.go(state.layout.places[refused.page]);
    throw new Error(`${words(refused.name)}: ${refused.error}.`);
  }
}

async function acceptsOpenQuestions(state) {
  const { open } = state;
  if (open.length === 0 || state.review.delivered) {
    return true;
  }
  const accepted = await anyway({
    title: "Approve without answering?",
    text: `This batch has ${count(open.length, "question")} left.`,
    cancel: "Show me",
  });
  if (!accepted) {
    state.go(state.layout.places[open[0]]);
  }
  return accepted;
}

function lacking(state) {
  const missing = (document) => fieldsOf(state, document).filter((field) => field.missing);
  return state.layout.documents
    .filter((document) => !deliveryOf(state, document))
    .map((document) => ({ document, names: missing(document).map((field) => words(field.name)) }))
    .filter(({ names }) => names.length > 0);
}

async function acceptsMissingFields(state, catchUp) {
  // A document that was cut a moment ago may only seem to lack them.
  if (lacking(state).some(({ document }) => !readingOf(state, document))) {
    await catchUp();
  }
  const found = lacking(state);
  if (found.length === 0) {
    return true;
  }
  const line = ({ document, names }) =>
    h("li", `Document ${document.number}, page ${document.kept[0] + 1}: ${names.join(", ")}`);
  const more = found.length - MOST_LISTED;
  const accepted = await anyway({
    title: "Approve without required fields?",
    text: `Required fields are missing in ${count(found.length, "document")}.`,
    extra: h("ul", found.slice(0, MOST_LISTED).map(line), more > 0 && h("li", `And ${more} more`)),
    cancel: "Fill them in",
  });
  if (!accepted) {
    state.go(found[0].document.start);
    state.dispatchEvent(new Event("fill"));
  }
  return accepted;
}

function acceptsOrder({ orderDoubt: doubt }) {
  return !doubt || anyway({ title: "Approve in this order?", text: `${sentence(doubt.text)}.` });
}

/** Throws if the draft cannot be approved, and resolves to false if the reviewer thinks again. */
export async function mayApprove(state, catchUp) {
  if (state.layout.documents.length === 0) {
    throw new Error("No page is left to write. Restore one, or reject the batch.");
  }
  requireGoodValues(state);
  return (
    (await acceptsOrder(state)) &&
    (await acceptsOpenQuestions(state)) &&
    acceptsMissingFields(state, catchUp)
  );
}
