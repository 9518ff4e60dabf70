/** What both the upload list and a job's page show of a job. */

import * as api from "../api.js";
import { h } from "../ui/dom.js";
import { fileName, number } from "../ui/format.js";
import { icon } from "../ui/icons.js";

export const isRunning = (job) => job.status === "pending" || job.status === "processing";

/** A share of null shows that work goes on, but not how far it has come. */
export function progress(text, share) {
  return h("label.progress", h("span", text), h("progress", { max: 1, value: share }));
}

export function jobProgress({ status, method, progress: read }) {
  if (!read) {
    const step = method ? "Writing the files" : "Opening the file";
    return progress(status === "pending" ? "Waiting for its turn" : step, null);
  }
  if (read.pages_read === read.page_count) {
    return progress("Finding the documents", null);
  }
  return progress(
    `Read ${number(read.pages_read)} of ${number(read.page_count)} pages`,
    read.pages_read / read.page_count,
  );
}

export function outputLink(job, index) {
  const href = api.url(`/jobs/${job.job_id}/outputs/${index}`);
  return h("a.download", { href, download: true }, icon("file"), fileName(job.output_paths[index]));
}

export function zipLink(job) {
  const href = api.url(`/jobs/${job.job_id}/download-zip`);
  return h(
    "a.button",
    { href, download: true, "data-key": "zip" },
    icon("download"),
    "Download ZIP",
  );
}

export function reviewLink(job, user) {
  return (
    job.status === "review" &&
    user.role !== "uploader" &&
    h(
      "a.button.primary",
      { href: `#/review/${job.review_id}`, "data-key": "review" },
      "Open review",
    )
  );
}
