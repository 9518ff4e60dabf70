import * as api from "../api.js";
import { fill, h, refill } from "../ui/dom.js";
import { count, percent, words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { repeat } from "../ui/live.js";
import { card, empty, iconButton, notice, pageHead, pill, status } from "../ui/parts.js";
import { isRunning, jobProgress, outputLink, progress, reviewLink, zipLink } from "./job-parts.js";
import * as uploads from "./upload-list.js";

const LINKS_SHOWN = 12;

function dropZone(channel, maxBytes) {
  const title = channel.display_name ?? words(channel.name);
  const take = (files) => [...files].forEach((file) => uploads.send(channel.name, file, maxBytes));
  const input = h("input.unseen", {
    type: "file",
    multiple: true,
    accept: ".pdf,.tif,.tiff,.jpg,.jpeg,.png,.webp,.zip,.7z,.tar,.gz,.tgz,.p7m,.eml,.msg",
    "aria-label": `Upload to ${title}`,
    onchange() {
      take(input.files);
      input.value = "";
    },
  });
  const hover = (over) => (event) => {
    event.preventDefault();
    zone.classList.toggle("over", over);
  };
  const zone = h(
    "label.card.drop",
    { ondragover: hover(true), ondragleave: hover(false), ondrop: hover(false) },
    h("strong", title),
    channel.description && h("span.about", channel.description),
    h(
      "span.target",
      icon("upload"),
      h("span", "Drop PDFs, scans or archives here, or ", h("span.link", "choose files")),
    ),
    input,
  );
  zone.addEventListener("drop", (event) => take(event.dataTransfer.files));
  return zone;
}

function result({ job, error, sent }) {
  if (error || job?.status === "failed") {
    return notice("bad", error ?? job.error);
  }
  if (!job) {
    return progress(sent ? `Uploading, ${percent(sent)}` : "Waiting to upload", sent);
  }
  if (isRunning(job)) {
    return jobProgress(job);
  }
  if (job.status === "review") {
    const out = job.output_paths.length;
    return out === 0
      ? h("p.hint", "A reviewer has to check this split before its files are written.")
      : h(
          "p.hint",
          h("a", { href: `#/jobs/${job.job_id}` }, count(out, "document")),
          " went out. The rest waits for a reviewer.",
        );
  }
  const more = job.output_paths.length - LINKS_SHOWN;
  return h(
    ".files",
    job.output_paths.slice(0, LINKS_SHOWN).map((_, index) => outputLink(job, index)),
    more > 0 && h("a", { href: `#/jobs/${job.job_id}` }, `and ${more} more`),
    job.left_out?.length > 0 &&
      h("a", { href: `#/jobs/${job.job_id}` }, `${count(job.left_out.length, "part")} left out`),
  );
}

function entryContent(entry, user) {
  const { job, error } = entry;
  const written = job?.output_paths.length ?? 0;
  const about = [
    entry.channel,
    job?.page_count && count(job.page_count, "page"),
    written && job.status !== "review" && count(written, "document"),
  ];
  return [
    h(
      "header",
      h("div", h("strong", entry.name), h("span.sub", about.filter(Boolean).join(" · "))),
      job ? status(job.status) : error && pill("bad", "alert", "Not accepted"),
      written > 0 && zipLink(job),
      job && reviewLink(job, user),
      (job || error) &&
        iconButton("close", `Dismiss ${entry.name}`, () => uploads.dismiss(entry), {
          "data-key": "dismiss",
        }),
    ),
    result(entry),
  ];
}

/** Redraws only the entries that changed, so that the others keep their focus and clicks. */
function entryList(user, signal) {
  const list = h("ul.entries");
  const element = card("Your uploads", list);
  const drawn = new WeakMap();
  function draw() {
    const items = uploads.entries.map((entry) => {
      const { item = h("li"), print } = drawn.get(entry) ?? {};
      drawn.set(entry, { item, print: JSON.stringify(entry) });
      if (print !== JSON.stringify(entry)) {
        refill(item, entryContent(entry, user));
      }
      return item;
    });
    if (items.length !== list.children.length) {
      fill(list, items);
    }
    element.hidden = items.length === 0;
  }
  uploads.changes.addEventListener("change", draw, { signal });
  repeat(signal, 700, uploads.poll);
  draw();
  return element;
}

export async function upload({ user, signal }) {
  const { channels, max_file_bytes } = await api.get("/ingest/channels");
  // A file dropped beside a card would otherwise replace the console.
  for (const type of ["dragover", "drop"]) {
    window.addEventListener(type, (event) => event.preventDefault(), { signal });
  }
  const create = user.role === "admin" && h("a.button", { href: "#/channels" }, "Go to channels");
  return [
    pageHead("Upload", "Send a scanned batch and get one file per document."),
    channels.length
      ? h(
          ".drops",
          channels.map((channel) => dropZone(channel, max_file_bytes)),
        )
      : h(
          ".card",
          empty("upload", "No upload channel", "An administrator has to enable one.", create),
        ),
    entryList(user, signal),
  ];
}
