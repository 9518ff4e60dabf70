/** The layouts that a channel has learnt from its reviewers. */

import * as api from "../api.js";
import { confirm, reporting, toast } from "../ui/dialogs.js";
import { h, refill } from "../ui/dom.js";
import { ago, count, words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { empty, notice, paged, pageHead, select } from "../ui/parts.js";
import { chosenChannel, noChannels } from "./chosen-channel.js";

const LAYOUTS_AT_ONCE = 18;
const UNLEARNT =
  "Restaple will ask about such pages again, and learn from the answers. No job or file changes.";

async function rename(path, layout) {
  const name = h("input", { value: layout.name, required: true, maxlength: 100, autofocus: true });
  const sure = await confirm({
    title: "Rename this layout",
    text: "The name is only for this list.",
    extra: h("label.field", h("span", "Name"), name),
    action: "Rename",
  });
  if (sure) {
    await api.put(`${path}/${layout.id}`, { name: name.value.trim() });
  }
}

async function forget(path, what) {
  if (await confirm({ title: `Forget ${what}?`, text: UNLEARNT, action: "Forget", final: true })) {
    await api.remove(path);
    toast("good", `Restaple has forgotten ${what}.`);
  }
}

function picture({ picture_url: src }) {
  const none = () => h(".head.none", icon("file"), "No original is kept");
  const image =
    src &&
    h("img.head", { src, alt: "", loading: "lazy", onerror: () => image.replaceWith(none()) });
  return image || none();
}

function layoutCard(layout, act) {
  const { id, name, issuer, document_type: type, documents, usual_length: length } = layout;
  const line = (...parts) => h("span.sub", parts.filter(Boolean).join(" · "));
  const button = (verb, action) =>
    h(
      "button",
      { "aria-label": `${verb} ${name}`, "data-key": `${verb} ${id}`, onclick: action(layout) },
      verb,
    );
  return h(
    "li.card.layout",
    picture(layout),
    h(
      "div",
      h("h2", name),
      line(type && words(type), issuer !== name && issuer),
      line(count(documents, "document"), length && `usually ${count(length, "page")}`),
      line(count(layout.first_pages, "first page"), count(layout.later_pages, "later page")),
      line(`First seen ${ago(layout.first_seen)}`, `last ${ago(layout.last_seen)}`),
    ),
    act && h(".actions", button("Rename", act.rename), button("Forget", act.forget)),
  );
}

function layoutList({ learn, pages, layouts }, wanted, place, act) {
  const has = (text) => text?.toLowerCase().includes(wanted.trim().toLowerCase());
  const found = layouts.filter((l) => [l.name, l.issuer, words(l.document_type ?? "")].some(has));
  const none = layouts.length
    ? empty("zoom", "No layout matches", "Try another name, issuer or type.")
    : empty(
        "memory",
        "Nothing learnt yet",
        "Each batch that a person approves teaches its channel.",
      );
  const draw = (some) =>
    h(
      "ul.layouts",
      some.map((layout) => layoutCard(layout, act)),
    );
  return [
    !learn && notice("info", "Learning is switched off for this channel."),
    layouts.length > 0 &&
      h("p.hint", `${count(layouts.length, "layout")} from ${count(pages, "page")}`),
    found.length > 0 ? paged(found, LAYOUTS_AT_ONCE, draw, place) : h(".card", none),
  ];
}

export async function memory({ user, query }) {
  const lead =
    "The paper that a channel knows from approved batches. It holds no page text, and outlives the jobs.";
  const { names, chosen } = await chosenChannel(query.channel);
  if (!chosen) {
    return [pageHead("Memory", lead), noChannels()];
  }
  const path = `/channels/${chosen.name}/layouts`;
  let known = await api.get(path);
  const changing = (action) =>
    reporting(async () => {
      await action();
      known = await api.get(path);
      draw();
    });
  const act = user.role === "admin" && {
    rename: (layout) => changing(() => rename(path, layout)),
    forget: (layout) => changing(() => forget(`${path}/${layout.id}`, layout.name)),
  };
  const forgetAll = h(
    "button",
    { onclick: changing(() => forget(path, `every layout of ${chosen.name}`)) },
    "Forget all",
  );
  const place = { offset: 0 };
  const search = h("input", {
    type: "search",
    placeholder: "Find a name, issuer or type",
    "aria-label": "Find a name, issuer or type",
    oninput() {
      place.offset = 0;
      draw();
    },
  });
  const content = h(".stack");
  function draw() {
    forgetAll.hidden = !act || known.layouts.length === 0;
    refill(content, layoutList(known, search.value, place, act));
  }
  draw();
  const go = (channel) => (location.hash = `#/memory?${new URLSearchParams({ channel })}`);
  return [
    pageHead("Memory", lead, forgetAll),
    h(".filters", select("Channel", names, chosen.name, go), search),
    content,
  ];
}
