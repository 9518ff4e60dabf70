import * as api from "../api.js";
import { scopeOf, startReviewing } from "../editor/decisions.js";
import { reporting } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { count, number } from "../ui/format.js";
import { empty, pageHead, pill, select, status, table, time } from "../ui/parts.js";
import { channelFilter, filteredList } from "./filters.js";

const STATES = [
  ["pending", "Waiting"],
  ["approved", "Approved"],
  ["rejected", "Rejected"],
];

const KINDS = [
  ["", "Doubts and reopened jobs"],
  ["spot_check", "Spot checks"],
];

function standing({ status: state, kind, claimed_by }) {
  if (claimed_by) {
    return pill("info", "lock", "Being reviewed");
  }
  if (state === "pending" && kind !== "doubt") {
    return pill("warn", "eye", kind === "reopened" ? "Reopened" : "Spot check");
  }
  return status(state === "pending" ? "review" : state);
}

function documents({ status: state, boundary_count: all, delivered_count: sent }) {
  const partly = state === "pending" && sent > 0 && sent < all;
  return [number(all), partly && h("span.sub", `${number(sent)} delivered`)];
}

function rows(items, channel) {
  const scope = scopeOf({ channel });
  const name = (item) => [
    h(
      "a.row-link",
      { href: `#/review/${item.review_id}${scope}`, "data-key": item.review_id },
      item.original_filename,
    ),
    item.resolved_by && h("span.sub", `Decided by ${item.resolved_by}`),
    item.claimed_by && h("span.sub", `Open with ${item.claimed_by}`),
  ];
  return table(
    [
      ["File", name, "main"],
      ["Channel", (item) => item.channel_name, "spare"],
      ["Status", standing, "optional"],
      ["Documents", documents, "number spare"],
      ["Received", (item) => time(item.created_at), "number"],
    ],
    items,
  );
}

/** Spot checks are in no badge, so this is what reminds of them. The list reports a failure. */
function spotCheckLink() {
  const link = h("a.button", { hidden: true, href: "#/review?kind=spot_check" });
  api.get("/review", { kind: "spot_check", limit: 0 }).then(
    ({ total }) => {
      link.hidden = total === 0;
      link.textContent = count(total, "spot check");
    },
    () => null,
  );
  return link;
}

export function queue({ query: filters, signal }) {
  filters.status ??= "pending";
  const start = h(
    "button.primary",
    { hidden: true, onclick: reporting(() => startReviewing({ ...filters, signal })) },
    "Start reviewing",
  );
  const list = filteredList({
    path: "/review",
    filters,
    signal,
    rows(items) {
      start.hidden = filters.status !== "pending";
      return rows(items, filters.channel);
    },
    none() {
      start.hidden = true;
      if (filters.status === "pending" && filters.kind === "spot_check") {
        return empty("check", "No spot check waits", "An admin sets their share under Quality.");
      }
      return filters.status === "pending"
        ? empty("check", "All caught up", "Batches that Restaple is unsure about will wait here.")
        : empty("eye", `Nothing ${filters.status} yet`, "Decided batches are listed here.");
    },
  });
  return [
    pageHead(
      "Review",
      "Batches with questions. What they ask about is not written until you approve.",
      !filters.kind && spotCheckLink(),
      start,
    ),
    h(
      ".filters",
      select("Kind", KINDS, filters.kind ?? "", (kind) => list.change({ kind })),
      select("Status", STATES, filters.status, (state) => list.change({ status: state })),
      channelFilter(filters.channel, (channel) => list.change({ channel })),
    ),
    list.element,
  ];
}
