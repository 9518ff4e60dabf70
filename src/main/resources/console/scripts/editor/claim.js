/** Keeps a review for this tab while it is open, and says so when somebody else has it. */

import * as api from "../api.js";
import { reporting } from "../ui/dialogs.js";
import { fill, h } from "../ui/dom.js";
import { sentence } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { repeat } from "../ui/live.js";

/** Holds the id of this tab's last claim, so that a reload does not find the review taken. */
const STORE = "restaple.claim";
const RENEWAL_PAUSE = 10_000;

/** Settles when the editor that was left last has saved its draft and given its review back. */
let leaving = Promise.resolve();

export const remember = (claim) => sessionStorage.setItem(STORE, claim.claim_id);

/** One that cannot be given back lapses by itself. */
export const release = (claim) =>
  api.remove(`/review/${claim.review_id}/claim`, claim.claim_id).catch(() => null);

/** Resolves to `{ claim }`, or to `{ refusal }` with the error that says why there is none. */
export async function take(id, takeOver = false) {
  await leaving;
  try {
    const claim = await api.post(
      `/review/${id}/claim`,
      { take_over: takeOver },
      sessionStorage.getItem(STORE),
    );
    remember(claim);
    return { claim };
  } catch (error) {
    if (error.status !== 409) {
      throw error;
    }
    return { refusal: error };
  }
}

/** `saving` resolves once the last edit has been sent. */
export function hold(state, signal, saving) {
  const { claim } = state;
  repeat(signal, RENEWAL_PAUSE, async () => {
    if (!state.readOnly) {
      await api
        .put(`/review/${claim.review_id}/claim`, null, claim.claim_id)
        .catch((error) => state.refuse(error));
    }
  });
  const leave = () => (leaving = saving().then(() => release(claim)));
  if (signal.aborted) {
    leave();
  }
  signal.addEventListener("abort", leave);
  window.addEventListener("pagehide", () => release(claim), { signal });
}

/** Taking over starts afresh from the draft that is saved. */
export function claimBanner(state) {
  const element = h(".banner.warn", { role: "alert" });
  const takeOver = reporting(async () => {
    await take(state.review.review_id, true);
    window.dispatchEvent(new Event("hashchange"));
  });
  let shown;
  state.watch(() => {
    const { refusal } = state;
    element.hidden = !refusal;
    if (refusal && refusal !== shown) {
      shown = refusal;
      const over = refusal.code === "review_over";
      // The other messages begin with a person's name, which keeps its spelling.
      const text = over ? sentence(refusal.message) : refusal.message;
      fill(
        element,
        icon("lock"),
        h("span", `${text}. You can look, but not edit.`),
        h("button", { onclick: takeOver }, over ? "Reload" : "Take over"),
      );
    }
  });
  return element;
}
