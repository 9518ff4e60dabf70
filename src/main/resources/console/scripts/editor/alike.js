/**
 * Carries a correction over to the open questions that are like it. Each time is an echo,
 * `{ from, cut, pages }`: the index of the corrected page, the answer, and the pages that took it,
 * each with its `index` and whether it had a cut `before`.
 */

import * as api from "../api.js";
import { h } from "../ui/dom.js";
import { number } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { keyHint } from "../ui/parts.js";
import { hasGap, setCut } from "./draft.js";
import { drawn } from "./drawn.js";

const MOST_LINKED = 8;

/** Until the groups have come, or if they never do, each question is answered by itself. */
export async function loadAlike(state) {
  if (!state.readOnly && state.open.length > 1) {
    const answer = await api.get(`/review/${state.review.review_id}/alike`).catch(() => null);
    state.set({ alike: answer?.groups ?? [] });
  }
}

/** The echo that answered for a page, if one did. */
export const echoAt = ({ echoes }, index) =>
  echoes.find((echo) => echo.pages.some((page) => page.index === index));

/** Whether the gap before a page still lies between the two pages that were compared. */
function isAsJudged({ pages, layout }, index) {
  const place = layout.places[index];
  return hasGap(pages, place) && pages[place - 1].index === pages[place].opinion.after;
}

function followers(state, cut) {
  const { index, alike, open, review, layout } = state;
  if (cut === state.pageOf(index).opinion.is_new_document || !isAsJudged(state, index)) {
    return [];
  }
  const group = alike.find((pages) => pages.includes(index)) ?? [];
  // A page with another doubt still needs a look.
  const onlyCut = (other) => !review.doubt_records.some(({ pages }) => pages[0] === other);
  return open
    .filter((other) => other !== index && group.includes(other))
    .filter((other) => onlyCut(other) && isAsJudged(state, other))
    .map((other) => ({ index: other, before: state.startsAt(layout.places[other]) }));
}

/** The draft with an echo's questions open again. */
function without(echo, { pages, seen, echoes, layout }) {
  const indexes = echo.pages.map((page) => page.index);
  return {
    pages: echo.pages.reduce((all, p) => setCut(all, layout.places[p.index], p.before), pages),
    seen: new Set([...seen].filter((index) => !indexes.includes(index))),
    echoes: echoes.filter((other) => other !== echo),
  };
}

/** Makes the page at the cursor start a document or continue one, as one step of the history. */
export function decideCut(state, cut = !state.startsAt(state.cursor)) {
  const { index, cursor, layout, doubts } = state;
  if (!hasGap(state.pages, cursor)) {
    return;
  }
  const changes = cut !== state.startsAt(cursor);
  const outdated = changes && state.echoes.find((echo) => echo.from === index);
  const { pages, seen, echoes } = outdated ? without(outdated, state) : state;
  const others = changes ? followers(state, cut) : [];
  const answered = [index, ...others.map((page) => page.index)];
  const fresh = answered.filter((each) => doubts.includes(each) && !seen.has(each));
  if (changes || fresh.length > 0) {
    state.commit({
      pages: answered.reduce((all, each) => setCut(all, layout.places[each], cut), pages),
      seen: new Set([...seen, ...fresh]),
      echoes: [...echoes, { from: index, cut, pages: others }]
        .map((echo) => ({ ...echo, pages: echo.pages.filter((page) => page.index !== index) }))
        .filter((echo) => echo.pages.length > 0),
    });
  }
}

/** Opens the questions of the last echo again. Their group is then answered one by one. */
export function undoEcho(state) {
  const echo = state.echoes.at(-1);
  if (echo && !state.readOnly) {
    state.set({ alike: state.alike.filter((group) => !group.includes(echo.from)) });
    state.commit(without(echo, state));
    state.go(state.layout.places[echo.pages[0].index]);
  }
}

export function echoBanner(state, commands) {
  const element = h(".banner.info.echo", { role: "status" });
  const link = ({ index }) =>
    h(
      "button.link",
      {
        "aria-label": `Go to page ${index + 1}`,
        onclick: () => state.go(state.layout.places[index]),
      },
      `${index + 1}`,
    );
  function draw(echo) {
    element.hidden = !echo;
    if (!echo) {
      return null;
    }
    const { from, cut, pages } = echo;
    const done = cut ? "cut" : "joined";
    const more = pages.length - MOST_LINKED;
    return [
      icon("alike"),
      h(
        "span",
        `You ${done} page ${from + 1}. `,
        h(
          "strong",
          `${number(pages.length)} like it ${pages.length === 1 ? "was" : "were"} ${done} too:`,
        ),
        pages.slice(0, MOST_LINKED).map(link),
        more > 0 && ` and ${number(more)} more`,
      ),
      h("button", { onclick: commands.undoEcho }, "Undo these", keyHint("U")),
    ];
  }
  return drawn(state, element, () => (!state.readOnly && state.echoes.at(-1)) || null, draw);
}
