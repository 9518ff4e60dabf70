import * as api from "../api.js";
import { fill, h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { requestOf } from "./draft.js";

const PAUSE = 500;
const RETRY_PAUSE = 5000;

/** Saves the draft shortly after each edit, one request at a time, and shows how that went. */
export function autosave(state, signal) {
  const element = h("span.saved", { role: "status" });

  let running = Promise.resolve();
  let timer;

  const differs = () => state.pages !== state.saved.pages || state.seen !== state.saved.seen;
  const unsaved = () => differs() && !state.readOnly;

  function later(pause) {
    clearTimeout(timer);
    timer = setTimeout(flush, pause);
  }

  async function save() {
    const { pages, seen } = state;
    if (state.readOnly) {
      fill(element, state.refusal && differs() && h("span.failed", icon("alert"), "Not saved"));
      return;
    }
    if (state.layout.documents.length === 0) {
      fill(element, h("span.failed", icon("alert"), "Not saved: no page is left"));
      return;
    }
    try {
      if (unsaved()) {
        const path = `/review/${state.review.review_id}/boundaries`;
        state.set({
          review: await api.put(
            path,
            requestOf({ pages, seen, clicks: state.clicks }),
            state.claim.claim_id,
          ),
          saved: { pages, seen },
        });
        state.dispatchEvent(new Event("saved"));
      }
      fill(element, unsaved() ? "Saving…" : [icon("check"), "Draft saved"]);
    } catch (error) {
      if (error.status === 409) {
        state.refuse(error);
        return;
      }
      fill(
        element,
        h("span.failed", { title: error.message }, icon("alert"), `Not saved: ${error.message}`),
      );
      if ((error.status === 0 || error.status >= 500) && !signal.aborted) {
        later(RETRY_PAUSE);
      }
    }
  }

  function flush() {
    clearTimeout(timer);
    running = running.then(save);
    return running;
  }

  state.addEventListener("edit", () => {
    fill(element, "Saving…");
    later(PAUSE);
  });
  signal.addEventListener("abort", () => unsaved() && flush());
  window.addEventListener("beforeunload", (event) => unsaved() && event.preventDefault(), {
    signal,
  });
  state.watch(() => state.refusal && later(0));
  return { element, flush, saving: () => running };
}
