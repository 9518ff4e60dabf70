/** The commands that answer questions and go from one to the next, in the order of the pages. */

import { decideCut } from "./alike.js";
import { hasGap } from "./draft.js";

/** The nearest of some pages after the cursor, or with -1 before it; round the end if need be. */
function beyond(state, indexes, step) {
  const places = indexes.map((index) => state.layout.places[index]);
  return step > 0
    ? (places.find((place) => place > state.cursor) ?? places[0])
    : (places.findLast((place) => place < state.cursor) ?? places.at(-1));
}

/** The questions that one Enter settles in the grid. */
export const openOnScreen = (state) => state.open.filter((index) => state.onScreen.includes(index));

/** Nobody can answer for pages that are not yet drawn. */
export const canAnswer = (state) => !state.readOnly && state.staged === state.index;

export function questionCommands(state, approve) {
  function goOn() {
    const place = beyond(state, state.open, 1);
    if (place !== undefined) {
      state.go(place);
    } else if (state.doubts.length > 0) {
      state.set({ finished: true });
    }
  }

  function rule(cut) {
    if (canAnswer(state) && hasGap(state.pages, state.cursor)) {
      decideCut(state, cut);
      if (state.doubts.includes(state.index)) {
        goOn();
      }
    }
  }

  function acceptScreen() {
    state.answer(openOnScreen(state));
    // A question whose picture is still on its way keeps its turn.
    if (!state.open.includes(state.index)) {
      goOn();
    }
  }

  function accept() {
    if (state.readOnly) {
      return;
    }
    if (state.finished) {
      approve();
    } else if (state.grid) {
      acceptScreen();
    } else if (canAnswer(state)) {
      state.answer([state.index]);
      goOn();
    }
  }

  const browse = (step) => state.go(beyond(state, state.questions, step) ?? state.cursor);
  return {
    accept,
    same: () => rule(false),
    different: () => rule(true),
    nextQuestion: () => browse(1),
    previousQuestion: () => browse(-1),
  };
}
