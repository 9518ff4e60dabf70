/** How often a channel's splits are right, and the settings that decide how often people are asked. */

import * as api from "../api.js";
import { reporting, toast } from "../ui/dialogs.js";
import { h, refill } from "../ui/dom.js";
import { count, duration, number, percent } from "../ui/format.js";
import { card, empty, notice, pageHead, pill, select, table, tile } from "../ui/parts.js";
import { chosenChannel, noChannels } from "./chosen-channel.js";
import { weekChart } from "./week-chart.js";

const SPANS = [
  ["7", "Last 7 days"],
  ["30", "Last 30 days"],
  ["90", "Last 90 days"],
  ["365", "Last year"],
];

const figure = (text) => h("strong", text ?? "–");
const tenths = (share) => `${Number((share * 100).toFixed(1))}%`;

function spotTile({ name, spot_checks: { drawn, checked, wrong, low, high } }) {
  const href = `#/review?${new URLSearchParams({ kind: "spot_check", channel: name })}`;
  if (checked === 0) {
    return tile(
      "Wrong in spot checks",
      figure(),
      drawn ? `${number(drawn)} drawn, none checked` : "None drawn",
      href,
    );
  }
  return tile(
    "Wrong in spot checks",
    figure(`${number(wrong)} of ${number(checked)}`),
    `Between ${tenths(low)} and ${tenths(high)} are wrong (95% interval)`,
    href,
  );
}

function timeTile({ decided, waited_seconds, handled_seconds }) {
  if (decided === 0) {
    return tile("Time in review", figure(), "Nothing reviewed");
  }
  const handled = handled_seconds == null ? "" : `, ${duration(handled_seconds)} of it open`;
  return tile(
    "Time in review",
    figure(duration(waited_seconds)),
    `Median of ${number(decided)}${handled}`,
  );
}

function tiles(channel) {
  const { documents, questions, untouched, batches, doubts_per_100_pages } = channel;
  return h(
    ".tiles.tall",
    tile(
      "Documents untouched",
      figure(documents.total ? percent(documents.untouched_share) : null),
      `${number(documents.untouched)} of ${number(documents.total)}, and ${number(untouched)} of ${count(batches, "whole batch", "whole batches")}`,
    ),
    tile(
      "Questions per 100 pages",
      figure(doubts_per_100_pages?.toFixed(1)),
      `${number(questions.asked)} in ${count(channel.pages, "page")}`,
    ),
    tile(
      "Real errors",
      figure(questions.answered ? number(questions.real_errors) : null),
      questions.answered
        ? `In ${count(questions.answered, "answered question")}`
        : "No question answered",
    ),
    spotTile(channel),
    timeTile(channel.review_time),
  );
}

function thresholds({ thresholds: rows, rules }, save) {
  function choice({ threshold }) {
    if (threshold === rules?.confidence_threshold) {
      return pill("good", "check", "In force");
    }
    return (
      save &&
      h(
        "button",
        {
          "aria-label": `Use ${threshold}`,
          onclick: () => save({ confidence_threshold: threshold }),
        },
        "Use",
      )
    );
  }
  const noted = (value, note) => [value, h("span.sub", note)];
  const sure = (row) =>
    noted(
      `${number(row.sure_documents)} (${percent(row.sure_documents_share ?? 0)})`,
      `${number(row.wrong_sure_documents)} found wrong`,
    );
  const asked = (row) =>
    noted(
      number(row.questions),
      `${count(row.real_errors, "error")} in ${number(row.answered_questions)} answered`,
    );
  const whole = (row) =>
    noted(number(row.automatic), `${number(row.wrong)} wrong of ${number(row.checked)} checked`);
  return card("What each threshold would have done", [
    h(
      ".thresholds",
      table(
        [
          ["Threshold", (row) => `${row.threshold}`],
          ["Sure documents", sure, "number"],
          ["Questions", asked, "number"],
          ["Sure batches", whole, "number optional"],
          [h("span.unseen", "Choice"), choice, "number"],
        ],
        rows,
      ),
    ),
    h(
      "footer.card-foot",
      "Only what a person has looked at can be found wrong. Above the threshold in force, spot checks are a fair sample of that, and reopened jobs are not.",
    ),
  ]);
}

function settings({ confidence_threshold, spot_check_percent }, save) {
  const input = (value, max, key) =>
    h("input", {
      type: "number",
      min: 0,
      max,
      step: "any",
      required: true,
      value,
      "data-key": key,
    });
  const threshold = input(confidence_threshold, 1, "threshold");
  const spotChecks = input(spot_check_percent, 100, "spot checks");
  function onsubmit(event) {
    event.preventDefault();
    save({
      confidence_threshold: threshold.valueAsNumber,
      spot_check_percent: spotChecks.valueAsNumber,
    });
  }
  return card(
    "Settings",
    h(
      "form.padded.tuning",
      { onsubmit },
      h(
        "label.field",
        h("span", "Confidence threshold"),
        threshold,
        h("small", "Restaple asks about each page below it. With 0 or 1, every batch waits."),
      ),
      h(
        "label.field",
        h("span", "Spot checks in percent"),
        spotChecks,
        h("small", "Of what goes out unchecked, which is delivered all the same."),
      ),
      h("button.primary", { "data-key": "save" }, "Save"),
    ),
  );
}

function report(channel, save) {
  const { rules } = channel;
  return [
    !rules && notice("info", "This channel has been deleted."),
    rules?.review === false &&
      notice("warn", "This channel asks no reviewer, so its threshold has no effect."),
    channel.batches > 0
      ? [
          tiles(channel),
          card("Questions for each 100 pages, by week", weekChart(channel.weeks)),
          thresholds(channel, rules && save),
        ]
      : h(
          ".card",
          empty("target", "No figures yet", "They appear once this channel has split a batch."),
        ),
    rules && save && settings(rules, save),
  ];
}

export async function quality({ user, query }) {
  const days = query.days ?? "90";
  const { names, chosen } = await chosenChannel(query.channel, days);
  const head = pageHead(
    "Quality",
    "How often a channel's splits are right, and how often people are asked.",
  );
  if (!chosen) {
    return [head, noChannels()];
  }
  const content = h(".stack");
  const save =
    user.role === "admin" &&
    reporting(async (values) => {
      await api.put(`/channels/${chosen.name}`, values);
      const fresh = await api.get("/stats/quality", { days, channel: chosen.name });
      refill(content, report(fresh.channels[0], save));
      toast("good", `Saved. It holds from the next batch of ${chosen.name} on.`);
    });
  const go = (values) =>
    (location.hash = `#/quality?${new URLSearchParams({ channel: chosen.name, days, ...values })}`);
  refill(content, report(chosen, save));
  return [
    head,
    h(
      ".filters",
      select("Channel", names, chosen.name, (channel) => go({ channel })),
      select("Period", SPANS, days, (span) => go({ days: span })),
    ),
    content,
  ];
}
