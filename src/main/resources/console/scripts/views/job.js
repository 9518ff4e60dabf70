import * as api from "../api.js";
import { reporting } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { dateTime, number, words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { goOn, live } from "../ui/live.js";
import { backLink, card, facts, notice, pageHead, status, table } from "../ui/parts.js";
import { decisionTable } from "./decisions.js";
import { documents, replacedFiles } from "./job-documents.js";
import { isRunning, jobProgress, reviewLink, zipLink } from "./job-parts.js";

const METHODS = {
  local: "Built-in detector",
  model: "Language model",
  fallback: "Built-in detector, as the model gave no answer",
  review: "A reviewer",
};

async function load(id, user) {
  const job = await api.get(`/jobs/${id}`);
  const reviewed = job.review_id && user.role !== "uploader";
  const [split, review, decisions] = await Promise.all([
    job.method ? api.get(`/jobs/${id}/documents`) : null,
    reviewed ? api.get(`/jobs/${id}/review`) : null,
    reviewed ? api.get("/decisions", { job_id: id }) : null,
  ]);
  return { job, split, review, decisions: decisions?.items ?? [] };
}

function leftOut({ left_out: parts, container, original_filename: name }) {
  return card(
    `Left out of ${container ?? name}`,
    table(
      [
        ["Part", (part) => part.name, "main wrap"],
        ["Reason", (part) => words(part.reason)],
      ],
      parts,
    ),
  );
}

/** A job that is rejected without a review is a mail that was refused for its sender. */
const isRefused = (job) => job.status === "rejected" && !job.review_id;

const canReopen = (job, user) =>
  user.role !== "uploader" &&
  job.original_kept &&
  job.method &&
  ["auto_split", "approved", "rejected"].includes(job.status);

function destinations(files) {
  const places = new Set(files.map(({ path, name }) => path.slice(0, -name.length)));
  return places.size > 0 ? [...places].map((place) => h("div", h("code", place))) : null;
}

function details(job, split) {
  return card(
    "Details",
    facts([
      ["Channel", job.channel_name],
      ["Files went to", destinations(split?.files ?? [])],
      ["Revision", job.revision > 1 ? `${job.revision}` : null],
      ["Came in", job.container],
      ["Received", dateTime(job.created_at)],
      ["Last change", dateTime(job.updated_at)],
      ["Uploaded by", job.submitted_by],
      ["Pages", job.page_count && number(job.page_count)],
      ["Split by", METHODS[job.method]],
      ["Job id", h("code", job.job_id)],
    ]),
  );
}

export function job({ user, id, signal }) {
  const retry = reporting(async () => {
    const next = await api.post(`/jobs/${id}/retry`);
    goOn(signal, `#/jobs/${next.job_id}`);
    view.refresh();
  });
  const reopen = reporting(async () => {
    const { review_id } = await api.post(`/jobs/${id}/reopen`);
    goOn(signal, `#/review/${review_id}?from=job`);
  });
  const places = {};
  const render = ({ job: shown, split, review, decisions }) => [
    pageHead(
      shown.original_filename,
      status(shown.status),
      (shown.status === "failed" || isRefused(shown)) &&
        user.role === "admin" &&
        h(
          "button.primary",
          { onclick: retry },
          icon("turn"),
          isRefused(shown) ? "Take anyway" : "Retry",
        ),
      reviewLink(shown, user),
      canReopen(shown, user) &&
        h("button", { onclick: reopen, "data-key": "reopen" }, icon("cut"), "Reopen"),
      shown.original_kept &&
        h(
          "a.button",
          { href: api.url(`/jobs/${id}/original`), download: true, "data-key": "original" },
          icon("download"),
          "Original",
        ),
      shown.output_paths.length > 0 && zipLink(shown),
    ),
    shown.error && notice(shown.status === "failed" ? "bad" : "warn", shown.error),
    shown.warnings.map((warning) => notice("warn", warning)),
    isRunning(shown) && h(".card.padded", jobProgress(shown)),
    review?.kind === "spot_check" &&
      review.status === "pending" &&
      h(
        "p",
        "This batch was drawn for a ",
        h("a", { href: `#/review/${review.review_id}?from=job` }, "spot check"),
        ".",
      ),
    split && documents(shown, split, places),
    split?.replaced_files.length > 0 && replacedFiles(split.replaced_files),
    shown.left_out.length > 0 && leftOut(shown),
    decisions.length > 0 && card("Decisions", decisionTable(decisions, false)),
    details(shown, split),
  ];
  const view = live(signal, () => load(id, user), render, 2000);
  return [backLink("#/jobs", "Jobs"), view.element];
}
