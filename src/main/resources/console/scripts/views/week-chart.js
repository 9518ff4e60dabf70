/** The questions for each 100 pages, week by week. */

import { h } from "../ui/dom.js";
import { count, dayName } from "../ui/format.js";

const MOST_WEEKS = 13;

export function weekChart(weeks) {
  const shown = weeks.filter(({ pages }) => pages > 0).slice(-MOST_WEEKS);
  const top = Math.max(1, ...shown.map((week) => week.questions_per_100_pages));
  const row = ({ week, pages, questions, questions_per_100_pages: rate }) =>
    h(
      "li",
      h("span", `Week of ${dayName(week)}`),
      h("span.week-bar", { style: { "--share": rate / top } }),
      h("strong.number", rate.toFixed(1)),
      h("span.hint.spare", `${count(questions, "question")} in ${count(pages, "page")}`),
    );
  return h("ol.weeks", shown.map(row));
}
