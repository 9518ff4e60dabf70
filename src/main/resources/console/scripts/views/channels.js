import * as api from "../api.js";
import { confirm, reporting, toast } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { live } from "../ui/live.js";
import { empty, iconButton, notice, pageHead, pill } from "../ui/parts.js";
import { kindOf } from "./channel-kinds.js";

const HEALTH = {
  healthy: ["good", "check", "Healthy"],
  paused: ["plain", "pause", "Paused"],
  unhealthy: ["bad", "alert", "Unhealthy"],
  broken: ["bad", "alert", "File has errors"],
};

const pausedLast = (a, b) => (a.health === "paused") - (b.health === "paused");

async function remove({ name, file }) {
  const text = `${file} will be deleted and no more files taken in. The channel's jobs and split files stay.`;
  if (await confirm({ title: `Delete ${name}?`, text, action: "Delete channel", final: true })) {
    await api.remove(`/channels/${name}`);
    toast("good", `${name} was deleted.`);
  }
}

function actions(channel, thenRefresh) {
  const { name, enabled, read_only } = channel;
  const labelled = (verb) => ({ "aria-label": `${verb} ${name}`, "data-key": `${verb} ${name}` });
  const open = (verb) => h("a.button", { href: `#/channels/${name}`, ...labelled(verb) }, verb);
  if (read_only) {
    return [pill("plain", "lock", "Read-only"), open("View")];
  }
  const verb = enabled ? "Pause" : "Resume";
  const toggle = thenRefresh(() => api.put(`/channels/${name}`, { enabled: !enabled }));
  return [
    h("button", { onclick: toggle, ...labelled(verb), "data-key": `toggle ${name}` }, verb),
    open("Edit"),
    iconButton(
      "trash",
      `Delete ${name}`,
      thenRefresh(() => remove(channel)),
    ),
  ];
}

function row(channel, thenRefresh) {
  const kind = kindOf(channel);
  const about = [channel.display_name && channel.name, kind.title, kind.source(channel)];
  return h(
    "li.channel",
    h("span.kind", icon(kind.icon)),
    h(
      ".about",
      h("strong", channel.display_name ?? channel.name),
      pill(...HEALTH[channel.health]),
      h("span.sub", about.filter(Boolean).join(" · ")),
    ),
    h(".actions", actions(channel, thenRefresh)),
    channel.problem && notice("bad", channel.problem),
  );
}

export function channels({ signal }) {
  const thenRefresh = (action) =>
    reporting(async () => {
      await action();
      view.refresh();
    });
  // No channel can have this name.
  const create = h("a.button.primary", { href: "#/channels/+" }, icon("plus"), "New channel");
  const load = async () => {
    const list = await api.get("/channels");
    create.hidden = Boolean(list.read_only);
    return list;
  };
  const render = (list) =>
    list.total
      ? h(
          "ul.card.channels",
          list.channels.toSorted(pausedLast).map((channel) => row(channel, thenRefresh)),
        )
      : h(".card", empty("channels", "No channels", "Create one to start taking in files."));
  const view = live(signal, load, render, 3000);
  return [
    pageHead(
      "Channels",
      "Where batches come from, and how each is split. Changes apply at once.",
      create,
    ),
    view.element,
  ];
}
