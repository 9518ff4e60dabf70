/** Finds documents by what they say, and answers questions about them. */

import * as api from "../api.js";
import { fill, h } from "../ui/dom.js";
import { count, number, sentence, words } from "../ui/format.js";
import { failure } from "../ui/live.js";
import { card, empty, notice, pageHead, pill, time } from "../ui/parts.js";
import { channelFilter } from "./filters.js";
import { markedPage, markedText } from "./search-marks.js";

const TYPING_PAUSE = 250;
const PAGE_SIZE = 20;
const WAITING_PAUSE = 2000;

/** A list of hits; the one that is chosen is shown on its page. */
function hitList(hits, wordsOf, preview) {
  const item = (hit) =>
    h(
      "button.hit",
      { type: "button", onclick: (event) => preview.show(event, hit, wordsOf(hit)) },
      h("strong", hit.file ?? `${hit.original_filename}, document ${hit.document_index + 1}`),
      h(
        "span.about",
        `${words(hit.type)} · page ${hit.page_in_file} · ${hit.channel_name} · `,
        time(hit.created_at),
        hit.file === null && pill("warn", "eye", "Needs review"),
        hit.found_by === "meaning" && pill("info", "zoom", "By meaning"),
      ),
      h("span", markedText(hit)),
    );
  return h(".hits", hits.map(item));
}

function previewPane() {
  const element = h(".preview");
  let chosen;
  return {
    element,
    show({ currentTarget: button, isTrusted }, hit, query) {
      chosen?.removeAttribute("aria-current");
      chosen = button;
      button.ariaCurrent = "true";
      fill(element, markedPage(hit, query));
      // On a phone the page lies below all the hits.
      if (isTrusted && element.offsetLeft <= button.offsetLeft) {
        element.scrollIntoView();
      }
    },
  };
}

/** Says which documents were searched only in part, and offers to read them. */
function partlyRead(documents, read) {
  return h(
    ".partly-read",
    notice(
      "info",
      `Of ${count(documents, "scanned document")}, only the top, the foot and large print were searched.`,
    ),
    h("button", { onclick: read }, "Read the rest"),
  );
}

function found(page, query, preview, { go, read }) {
  const unread = page.documents_partly_read;
  const lacking =
    page.jobs_waiting > 0
      ? notice("info", `${count(page.jobs_waiting, "job")} still being indexed`)
      : unread > 0 && partlyRead(unread, read);
  if (page.total === 0) {
    const hint = lacking ? "It may be in text that is not read yet." : "Try fewer words, or ask.";
    return [lacking, h(".card", empty("zoom", "No document matches", hint))];
  }
  const step = (text, to, disabled) => h("button", { disabled, onclick: () => go(to) }, text);
  const end = page.offset + page.items.length;
  const pager = h(
    "footer.pager",
    h("span", `${number(page.offset + 1)}–${number(end)} of ${number(page.total)}`),
    page.total > PAGE_SIZE && [
      step("Previous", Math.max(0, page.offset - PAGE_SIZE), page.offset === 0),
      step("Next", end, end >= page.total),
    ],
  );
  const wordsOf = (hit) => (hit.found_by === "words" ? query : "");
  return [lacking, h(".card", hitList(page.items, wordsOf, preview), pager)];
}

function answered({ answer, reason, citations, passages }, preview) {
  return [
    answer === null
      ? notice("info", `No answer: ${reason}`)
      : card("Answer", [h("p.answer", sentence(answer)), hitList(citations, () => "", preview)]),
    passages.length > 0 &&
      card(
        "Passages",
        hitList(passages, () => "", preview),
      ),
  ];
}

function searchBox(value, handlers) {
  const label = "Words in a document, or a question";
  return h("input", {
    type: "search",
    maxlength: 1000,
    placeholder: label,
    "aria-label": label,
    value,
    ...handlers,
  });
}

export function search({ query: filters, signal }) {
  const results = h(".stack", { "aria-live": "polite" });
  const preview = previewPane();
  let latest = 0;
  let timer;
  signal.addEventListener("abort", () => clearTimeout(timer));

  const given = () => Object.fromEntries(Object.entries(filters).filter(([, value]) => value));

  async function show(load) {
    clearTimeout(timer);
    const mine = ++latest;
    const content = filters.q
      ? await load({ utc_offset_minutes: -new Date().getTimezoneOffset() }).catch(failure)
      : h(".card", empty("zoom", "Find a document", "Type a number, a name or any word in it."));
    if (mine === latest) {
      fill(results, content);
      fill(preview.element);
      results.querySelector(".hit")?.click();
    }
  }

  async function find(zone) {
    const mine = latest;
    const page = await api.get("/search", { ...filters, ...zone, limit: PAGE_SIZE });
    if (page.total === 0 && page.jobs_waiting > 0 && mine === latest && !signal.aborted) {
      timer = setTimeout(() => show(find), WAITING_PAUSE);
    }
    const go = (offset) => change({ offset });
    return found(page, filters.q, preview, { go, read: () => show(readThenFind) });
  }

  async function readThenFind(zone) {
    await api.post(`/search/read?${new URLSearchParams({ ...given(), ...zone })}`, {});
    return find(zone);
  }

  async function ask(zone) {
    fill(results, h("p.loading", "Asking…"));
    const body = { ...filters, question: filters.q };
    return answered(await api.post(`/ask?${new URLSearchParams(zone)}`, body), preview);
  }

  function change(values, load = find) {
    Object.assign(filters, { q: box.value.trim(), offset: "" }, values);
    history.replaceState(null, "", `#/search?${new URLSearchParams(given())}`);
    show(load);
  }

  const box = searchBox(filters.q, {
    oninput() {
      clearTimeout(timer);
      timer = setTimeout(change, TYPING_PAUSE);
    },
    onkeydown: (event) =>
      event.key === "Enter" && change({}, /\?\s*$/.test(box.value) ? ask : find),
  });
  requestAnimationFrame(() => box.focus());
  show(find);

  return [
    pageHead("Search", "The documents of the jobs that are still kept."),
    h(".filters.search-box", box, h("button", { onclick: () => change({}, ask) }, "Ask")),
    filterRow(filters, change),
    h(".search", results, preview.element),
  ];
}

function filterRow(filters, change) {
  const input = (name, label, attributes) =>
    h(
      "label",
      label,
      h("input", {
        ...attributes,
        value: filters[name],
        onchange: ({ target }) =>
          change({ [name]: target.value.trim().toLowerCase().replaceAll(" ", "_") }),
      }),
    );
  return h(
    ".filters.search-filters",
    channelFilter(filters.channel, (channel) => change({ channel })),
    input("type", "Type", { type: "text", placeholder: "Such as invoice" }),
    input("from", "Arrived from", { type: "date" }),
    input("to", "Until", { type: "date" }),
  );
}
