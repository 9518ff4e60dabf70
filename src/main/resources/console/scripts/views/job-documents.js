/** A job's documents with their pages, and the files that revisions have replaced. */

import * as api from "../api.js";
import { sheet } from "../editor/sheet.js";
import { zoom } from "../editor/stage.js";
import { h, refill } from "../ui/dom.js";
import { number, pageRuns, words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { card, paged, pill, table } from "../ui/parts.js";
import { outputLink } from "./job-parts.js";

const DOCUMENTS_AT_ONCE = 10;
const PAGES_AT_FIRST = 5;

const EXPORTS = [
  ["documents.csv", "Documents (CSV)"],
  ["rows.csv", "Table rows (CSV)"],
  ["chunks.jsonl", "Text chunks (JSON Lines)"],
];

const FATES = {
  gone: "Had been collected already",
  changed: "Left in place, as it is no longer the file that was written",
  left: "Left in place, as this output cannot move it",
};

/** What a sheet needs to know of the pages. */
function pagesOf(job, { rotations }) {
  const turns = new Map(rotations.map((rotation) => [rotation.page_index, rotation.degrees]));
  return {
    picture: (index, kind) => api.url(`/jobs/${job.job_id}/pages/${index}/${kind}`),
    pageOf: (index) => ({ turn: turns.get(index) ?? 0 }),
  };
}

function thumbnails(pages, indexes) {
  function thumbnail(index) {
    const picture = sheet(pages, index, false);
    picture.update();
    return h(
      "button.page-thumb",
      {
        "aria-label": `View page ${index + 1}`,
        "data-key": `page ${index}`,
        onclick: () => zoom(pages, index),
      },
      picture.element,
      h("span.folio", `${index + 1}`),
    );
  }
  const rest = indexes.length - PAGES_AT_FIRST;
  if (rest <= 1) {
    return h(".page-thumbs", indexes.map(thumbnail));
  }
  const more = h(
    "button.more",
    {
      "aria-label": `Show ${number(rest)} more pages`,
      "data-key": `page ${indexes[PAGES_AT_FIRST]}`,
      onclick: () => refill(element, indexes.map(thumbnail)),
    },
    `+${number(rest)}`,
  );
  const element = h(".page-thumbs", indexes.slice(0, PAGES_AT_FIRST).map(thumbnail), more);
  return element;
}

function about({ fields, warnings }, file) {
  const values = Object.entries(fields)
    .filter(([, field]) => field.value)
    .map(([name, field]) => `${words(name)}: ${field.value}${field.flag ? " (unsure)" : ""}`);
  return [
    h("span.sub", values.join(" · ")),
    file?.replaces.length > 0 && h("span.sub", `Replaces ${file.replaces.join(", ")}`),
    warnings.map((warning) => h("span.sub.warning", icon("alert"), warning)),
  ];
}

/** A document, with the place of its file among the job's outputs, or -1. */
function item(job, split, { document, ordinal, output }) {
  const file = split.files[output];
  const { document_type: type, pages } = document;
  return h(
    "li",
    h(
      "div",
      file ? outputLink(job, output) : h("strong", `Document ${ordinal}`),
      h("span.sub", `${words(type)} · ${pages.length > 1 ? "pages" : "page"} ${pageRuns(pages)}`),
      about(document, file),
      file?.revision > 1 && pill("info", "turn", `Revision ${file.revision}`),
    ),
    job.original_kept && thumbnails(pagesOf(job, split), pages),
  );
}

function removedPages(job, split) {
  const indexes = split.removed_pages.map((page) => page.page_index);
  const reasons = Map.groupBy(split.removed_pages, (page) => page.reason);
  const line = ([reason, pages]) =>
    h("p", `${pageRuns(pages.map((page) => page.page_index))} (${reason})`);
  return card(
    "Pages left out",
    h(
      "ul.documents",
      h(
        "li",
        h("div", [...reasons].map(line)),
        job.original_kept && thumbnails(pagesOf(job, split), indexes),
      ),
    ),
  );
}

/** `places` keeps how far each list has been paged while the job is drawn anew. */
export function documents(job, split, places) {
  const files = job.output_paths.length === split.files.length ? split.files : [];
  const outputs = new Map(files.map((file, output) => [file.pages.join(), output]));
  const all = split.documents.map((document, i) => ({
    document,
    ordinal: i + 1,
    output: outputs.get(document.pages.join()) ?? -1,
  }));
  const sent = all.filter(({ output }) => output >= 0);
  const held = all.filter(({ output }) => output < 0);
  const exportLink = ([name, text]) =>
    h("a", { href: api.url(`/jobs/${job.job_id}/exports/${name}`), download: true }, text);
  const list = (title, some, ...foot) =>
    some.length > 0 &&
    card(`${title} (${number(some.length)})`, [
      paged(
        some,
        DOCUMENTS_AT_ONCE,
        (shown) =>
          h(
            "ol.documents",
            shown.map((each) => item(job, split, each)),
          ),
        (places[title] ??= { offset: 0 }),
      ),
      !job.original_kept &&
        h("footer.card-foot", "The original is no longer stored, so its pages cannot be shown."),
      foot,
    ]);
  return [
    list(
      "Delivered",
      sent,
      held.length === 0 && h("footer.card-foot", h("span", "Export"), EXPORTS.map(exportLink)),
    ),
    list(job.status === "review" ? "Waiting for review" : "Not written", held),
    split.removed_pages.length > 0 && removedPages(job, split),
  ];
}

export function replacedFiles(files) {
  const describe = (file) => [
    file.name,
    h("span.sub", FATES[file.fate] ?? `Moved to ${file.moved_to}`),
  ];
  return card(
    "Replaced files",
    table(
      [
        ["File", describe, "main wrap"],
        ["By revision", (file) => `${file.replaced_in}`, "number"],
      ],
      files,
    ),
  );
}
