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
    "It decides for every page whether a document starts there. It writes one PDF per document, once it is sure of the whole batch or, if the channel says so, of that document.",
  ],
  [
    "You answer its questions",
    "The rest waits under Review. Questions come in page order, and each takes one key.",
  ],
];

const TOPICS = [
  [
    "A wrong split",
    "Open the job, press Reopen, correct it and approve. Only the documents that changed are written again, and the files that they replace move to superseded/.",
  ],
  [
    "Threshold",
    "Restaple asks about each page whose confidence is below the channel's threshold. A higher one means more questions and fewer mistakes that nobody sees; Quality shows what each would have done.",
  ],
  [
    "Spot checks",
    "A channel can queue a share of its automatic batches for a check after delivery. They are the fair measure of how often it is wrong. Choose Spot checks under Review, and press A if the split is right.",
  ],
  [
    "Type hints",
    "A channel's expected document types, such as invoice or delivery_note. Restaple prefers them when it names a document.",
  ],
  [
    "Trigger types",
    "If a channel has some, only a document of such a type starts a file, and the others join the file before, as a delivery note joins its invoice.",
  ],
  [
    "Memory",
    "Each approval teaches its channel, so that it asks less about paper that it has seen. Memory lists what it knows. When you correct a cut, the open questions like it in that batch get the same answer; U takes that back.",
  ],
  [
    "Models",
    "The built-in detector judges every page. If a language model is set up, it is asked about the unsure pages. While it does not answer, which the sidebar shows, the built-in verdict stands and more batches may wait for review.",
  ],
  [
    "Working together",
    "A batch that you open is kept for you, and Start reviewing gives a colleague another. If one is open with someone who has gone, take it over; their saved draft comes with it.",
  ],
];

const MEANINGS = {
  pending: "Stored safely and waiting for its turn.",
  processing: "The pages are being read, or the files written.",
  auto_split: "Split without a review. The files are ready.",
  review: "Waits for a reviewer. The job's page lists any documents that have gone out already.",
  approved: "A reviewer approved the split. The files are ready.",
  rejected:
    "A reviewer rejected the batch. Only what had gone out before stays delivered. It can be reopened.",
  failed: "The job's page names the cause. An administrator can retry it.",
};

export function help({ user }) {
  const step = ([title, text]) => h("li", h("strong", title), h("p", text));
  return [
    pageHead("Help"),
    card("How it works", h("ol.steps", STEPS.map(step))),
    card("Good to know", facts(TOPICS)),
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
