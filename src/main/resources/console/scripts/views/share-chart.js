/** The automatic share of each day, as bars. */

import { h } from "../ui/dom.js";
import { count, dayName, percent } from "../ui/format.js";

function bar({ date, automatic, reviewed }) {
  const total = automatic + reviewed;
  if (total === 0) {
    return h(".day-bar.none", { title: `${dayName(date)}: no batches` });
  }
  const share = automatic / total;
  const label = `${dayName(date)}: ${percent(share)} of ${count(total, "batch", "batches")} automatic`;
  return h(".day-bar", {
    role: "img",
    "aria-label": label,
    title: label,
    style: { "--share": share },
  });
}

export function shareChart(days) {
  const marks = [days[0], days[Math.floor(days.length / 2)], days.at(-1)];
  return h(
    "figure.chart",
    h(".scale", { "aria-hidden": "true" }, h("span", "100%"), h("span", "50%"), h("span", "0%")),
    h(".bars", days.map(bar)),
    h(
      ".dates",
      { "aria-hidden": "true" },
      marks.map((day) => h("span", dayName(day.date))),
    ),
    h(
      "figcaption",
      h("span.legend.automatic", "Split automatically"),
      h("span.legend.reviewed", "Sent to review"),
    ),
  );
}
