import * as api from "../api.js";
import { confirm, reporting, toast } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { empty, pageHead, select, STATUSES } from "../ui/parts.js";
import { channelFilter, dayFilters, filteredList } from "./filters.js";
import { jobTable } from "./job-table.js";

const TYPING_PAUSE = 200;

async function clearFinished(list) {
  const sure = await confirm({
    title: "Clear finished jobs?",
    text: "Finished and failed jobs leave this list and the dashboard, and their stored originals are deleted, so they cannot be reopened. Split files, the decisions, the quality figures and each channel's memory stay, and so do jobs that are running or wait for a review or a spot check.",
    action: "Clear jobs",
    final: true,
  });
  if (sure) {
    const { deleted } = await api.remove("/jobs");
    toast("good", `${count(deleted, "job")} cleared.`);
    list.refresh();
  }
}

export function jobs({ user, query: filters, signal }) {
  const none = () =>
    filters.status || filters.channel || filters.search || filters.from || filters.to
      ? empty("zoom", "No job matches", "Try another search or filter.")
      : empty("file", "No jobs yet", "Each file that arrives becomes a job.");
  const list = filteredList({ path: "/jobs", filters, signal, rows: jobTable, none });

  let typing;
  const search = h("input", {
    type: "search",
    placeholder: "Search by file name or job id",
    "aria-label": "Search by file name or job id",
    value: filters.search,
    oninput() {
      clearTimeout(typing);
      typing = setTimeout(() => list.change({ search: search.value.trim() }), TYPING_PAUSE);
    },
  });
  signal.addEventListener("abort", () => clearTimeout(typing));

  const statuses = Object.entries(STATUSES).map(([name, [, , text]]) => [name, text]);
  return [
    pageHead(
      "Jobs",
      user.role === "uploader"
        ? "The files that you have uploaded."
        : "Every file that has arrived.",
      user.role === "admin" &&
        h("button", { onclick: reporting(() => clearFinished(list)) }, "Clear finished jobs"),
    ),
    h(
      ".filters",
      search,
      select("Status", [["", "All statuses"], ...statuses], filters.status ?? "", (status) =>
        list.change({ status }),
      ),
      channelFilter(filters.channel, (channel) => list.change({ channel })),
      dayFilters(filters, list.change),
    ),
    list.element,
  ];
}
