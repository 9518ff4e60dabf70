/** The line above the pages: the question at the cursor, its answers, and how many are left. */

import { h } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { iconButton, keyHint, pill } from "../ui/parts.js";
import { drawn } from "./drawn.js";
import { canAnswer } from "./questions.js";
import { wordingOf } from "./wording.js";

const FINISHED = {
  headline: "That was the last question",
  reason: "Approving writes the documents and opens the next batch.",
  answer: "approve",
};

function standing(state) {
  const { questions, open, index } = state;
  const at = questions.indexOf(index);
  if (at >= 0 && !state.finished && !state.grid) {
    const look = open.includes(index) ? ["warn", "help"] : ["good", "check"];
    return [...look, `Question ${at + 1} of ${questions.length}`];
  }
  if (open.length > 0) {
    return ["warn", "help", `${count(open.length, "question")} left`];
  }
  if (state.orderDoubt) {
    return ["warn", "help", "Check the page order"];
  }
  return ["good", "check", questions.length ? "All answered" : "No questions"];
}

/** Says where the reviewer is, and fills the bar's lower edge as questions are answered. */
export function progress(state) {
  const describe = () => [standing(state), 1 - state.open.length / state.doubts.length || 0];
  return drawn(state, h(".progress-of"), describe, ([look, share]) => [
    pill(...look),
    h("span.done", { style: { width: `${share * 100}%` } }),
  ]);
}

/** Each is `[text, command, ...keys]`. The one that Enter gives stands out. */
function answersTo(state, answer) {
  const cut = state.startsAt(state.cursor);
  const offered = {
    cut: [
      ["Same document", "same", "1", !cut && "Enter"],
      ["New document", "different", "2", cut && "Enter"],
    ],
    fields: [
      ["Fill in", "fields", "F"],
      ["Go on", "accept", "Enter"],
    ],
    look: [["Yes, go on", "accept", "Enter"]],
    approve: [["Approve and go on", "accept", "Enter"]],
  };
  const otherwise = state.open.length > 0 ? [["Next question", "accept", "Enter"]] : [];
  return state.readOnly ? [] : (offered[answer] ?? otherwise);
}

export function questionBar(state, commands) {
  const wording = () => (state.finished ? FINISHED : wordingOf(state));
  const text = ({ headline, reason }) => [
    h("strong", headline),
    h("span", { title: reason }, reason),
  ];
  const offer = () => [answersTo(state, wording().answer), !canAnswer(state)];
  const buttons = ([answers, disabled]) =>
    answers.map(([label, command, ...keys]) =>
      h(
        keys.includes("Enter") ? "button.primary" : "button",
        { onclick: commands[command], disabled, "data-key": command },
        label,
        keys.filter(Boolean).map(keyHint),
      ),
    );
  const steps = h(
    ".steps-of",
    iconButton("left", "Previous question", commands.previousQuestion),
    iconButton("right", "Skip to the next question", commands.nextQuestion),
  );
  state.watch(() => (steps.hidden = state.doubts.length === 0));
  return h(
    ".bar.question",
    progress(state),
    drawn(state, h(".asking", { "aria-live": "polite" }), wording, text),
    drawn(state, h(".answers"), offer, buttons),
    steps,
  );
}
