import { keyTable } from "../editor/keys.js";
import { h } from "../ui/dom.js";
import { card, facts, pageHead, status } from "../ui/parts.js";

const STEPS = [
  [
    "A batch arrives",
    "You upload it, or a channel fetches it from a folder, a mailbox, an SFTP server or a bucket.",
  ],
  [
    "Restaple finds the documents",
    "It decides for every page whether a document starts there. If it is sure of them all, it writes one PDF per document.",
  ],
  [
    "You settle the doubts",
    "Otherwise the batch waits under Review, and opens at the gap that Restaple is least sure of.",
  ],
];

const MEANINGS = {
  pending: "Stored safely and waiting for its turn.",
  processing: "The pages are being read, or the files written.",
  auto_split: "Split without a review. The files are ready.",
  review: "Waits for a reviewer. Nothing has been written.",
  approved: "A reviewer approved the split. The files are ready.",
  rejected: "A reviewer rejected the batch. Nothing was written, and this is final.",
  failed: "The job's page names the cause. An administrator can retry it.",
};

export function help({ user }) {
  const step = ([title, text]) => h("li", h("strong", title), h("p", text));
  return [
    pageHead("Help"),
    card("How it works", h("ol.steps", STEPS.map(step))),
    user.role !== "uploader" && card("Keys in the editor", h(".padded", keyTable())),
    card("Statuses", facts(Object.entries(MEANINGS).map(([name, text]) => [status(name), text]))),
    h(
      "p.hint",
      "Everything here can also be done through the ",
      h("a", { href: "docs" }, "REST API"),
      ".",
    ),
  ];
}
