/** What a reviewer should know about the whole batch. */

import { h } from "../ui/dom.js";
import { count, number, pageRuns, sentence } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { isSample } from "./held.js";

const banner = (tone, iconName, ...text) => h(`.banner.${tone}`, icon(iconName), h("span", text));

function delivery(review) {
  const { kind, delivered, delivered_documents: sent, early_pages } = review;
  if (!delivered) {
    const are = sent.length === 1 ? "is" : "are";
    const text = `${number(sent.length)} of ${count(review.proposed_boundaries.length, "document")}`;
    return sent.length > 0 && banner("good", "check", `${text} ${are} delivered already.`);
  }
  const which = isSample(review)
    ? `Pages ${pageRuns(early_pages)} went out unchecked.`
    : "These files are delivered.";
  return banner(
    "info",
    "help",
    h("strong", kind === "spot_check" ? "Spot check. " : "Reopened. "),
    `${which} Confirm them, or correct the split to write a revision.`,
  );
}

export function banners({ review, decided }) {
  const ofStack = review.doubt_records.filter(({ pages }) => pages.length === 0);
  return (
    !decided && [
      delivery(review),
      ofStack.map(({ text }) => banner("warn", "alert", `${sentence(text)}.`)),
    ]
  );
}
