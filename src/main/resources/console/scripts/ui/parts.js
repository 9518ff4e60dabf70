/** The building blocks that the views share. */

import { h, refill } from "./dom.js";
import { ago, dateTime, number, sentence } from "./format.js";
import { icon } from "./icons.js";

export function pageHead(title, lead, ...actions) {
  return h(
    "header.page-head",
    h("div", h("h1", title), lead && h("p", lead)),
    h(".actions", actions),
  );
}

export const backLink = (href, text) => h("a.back", { href }, icon("back"), text);

export function card(title, body, ...actions) {
  return h("section.card", h("header", h("h2", title), h(".actions", actions)), body);
}

export function iconButton(name, label, onclick, attributes = {}) {
  return h(
    "button.icon-button",
    { type: "button", "aria-label": label, title: label, onclick, ...attributes },
    icon(name),
  );
}

/** The key that does what a button does. */
export const keyHint = (key) => h("kbd", { "aria-hidden": "true" }, key);

export function empty(iconName, title, text, action) {
  return h(".empty", icon(iconName), h("h2", title), h("p", sentence(text)), action);
}

/** The tone is "bad", "warn" or "info". */
export function notice(tone, text) {
  return h(
    `.notice.${tone}`,
    { role: tone === "bad" ? "alert" : null },
    icon({ info: "help", good: "check" }[tone] ?? "alert"),
    h("div", sentence(text)),
  );
}

export const pill = (tone, iconName, text) => h(`span.pill.${tone}`, icon(iconName), text);

export const STATUSES = {
  pending: ["plain", "clock", "Queued"],
  processing: ["info", "turn", "Processing"],
  auto_split: ["good", "check", "Automatic"],
  review: ["warn", "eye", "Needs review"],
  approved: ["good", "check", "Approved"],
  rejected: ["plain", "close", "Rejected"],
  failed: ["bad", "alert", "Failed"],
};

export const status = (name) => pill(...STATUSES[name]);

export const time = (iso) => h("time", { datetime: iso, title: dateTime(iso) }, ago(iso));

/** Columns are `[heading, item => cell, class]`. A row's first link makes the whole row clickable. */
export function table(columns, items) {
  const row = (item) =>
    h(
      "tr",
      columns.map(([, cell, style]) => h("td", { class: style }, cell(item))),
    );
  const head = columns.map(([text, , style]) => h("th", { scope: "col", class: style }, text));
  return h(".table", h("table", h("thead", h("tr", head)), h("tbody", items.map(row))));
}

/** Takes `[term, value]` pairs, and skips those without a value. */
export function facts(pairs) {
  const known = pairs.filter(([, value]) => value != null && value !== "");
  return h(
    "dl.facts",
    known.map(([term, value]) => h("div", h("dt", term), h("dd", value))),
  );
}

/** A labelled drop-down of `[value, text]` options. */
export function select(label, options, value, onchange) {
  return h(
    "select",
    { "aria-label": label, onchange: (event) => onchange(event.target.value) },
    options.map(([key, text]) => h("option", { value: key, selected: key === value }, text)),
  );
}

export function pager({ items, total, limit, offset }, go, [back, on] = ["Newer", "Older"]) {
  const step = (text, to, disabled) =>
    h("button", { "data-key": text, disabled, onclick: () => go(to) }, text);
  return h(
    "footer.pager",
    h("span", `${number(offset + 1)}–${number(offset + items.length)} of ${number(total)}`),
    total > limit && [
      step(back, Math.max(0, offset - limit), offset === 0),
      step(on, offset + limit, offset + limit >= total),
    ],
  );
}

/** A long list, a part at a time. `place.offset` is kept for a caller that draws it anew. */
export function paged(all, limit, draw, place = { offset: 0 }) {
  const element = h("div");
  function show(wanted) {
    const offset = Math.max(0, Math.min(wanted, (Math.ceil(all.length / limit) - 1) * limit));
    const items = all.slice(offset, offset + limit);
    const page = { items, total: all.length, limit, offset };
    place.offset = offset;
    refill(element, draw(items), all.length > limit && pager(page, turn, ["Previous", "Next"]));
  }
  function turn(offset) {
    show(offset);
    if (element.getBoundingClientRect().top < 0) {
      element.parentElement.scrollIntoView();
    }
  }
  show(place.offset);
  return element;
}

/** A figure with its label and a note. With an address, it is a link. */
export function tile(label, value, note, href) {
  return h(
    href ? "a.card.tile" : ".card.tile",
    { href, "data-key": label },
    h("span.label", label),
    value,
    h("span.note", note),
  );
}
