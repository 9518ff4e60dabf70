/** Shows where a hit stands: in its snippet, and on its page. */

import * as api from "../api.js";
import { h } from "../ui/dom.js";
import { notice } from "../ui/parts.js";

export function markedText({ snippet, marked }) {
  return snippet.split(/(\s+)/).map((word) => (marked.includes(word) ? h("mark", word) : word));
}

const mark = ({ left, top, right, bottom }) =>
  h("span.found", {
    style: {
      left: `${left * 100}%`,
      top: `${top * 100}%`,
      width: `${(right - left) * 100}%`,
      height: `${(bottom - top) * 100}%`,
    },
  });

/** Marks the words of the query, or without one the whole passage. */
export function markedPage(hit, query) {
  const job = `/jobs/${hit.job_id}`;
  const page = `${job}/pages/${hit.page_index}`;
  const picture = h("img", { src: api.url(`${page}/image`), alt: `Page ${hit.page_in_file}` });
  const sheet = h(".marked-page", picture);
  const passage = hit.box ? [hit.box] : [];
  const marks = query ? api.get(`${page}/marks`, { q: query }).catch(() => null) : null;
  picture.addEventListener("error", () =>
    sheet.replaceWith(notice("warn", "This page cannot be shown")),
  );
  picture.addEventListener("load", async () => {
    const boxes = (await marks)?.boxes;
    sheet.append(...(boxes?.length ? boxes : passage).map(mark));
    const first = sheet.querySelector(".found");
    sheet.parentElement.scrollTop = first
      ? first.offsetTop - sheet.parentElement.clientHeight / 2
      : 0;
  });
  return [
    h(
      ".actions",
      hit.file !== null &&
        h("a.button", { href: api.url(`${job}/outputs/${hit.document_index}`) }, "Download PDF"),
      h("a.button", { href: `#${job}` }, "Open job"),
    ),
    h(".window", { tabindex: 0 }, sheet),
  ];
}
