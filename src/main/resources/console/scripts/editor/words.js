/** The words of a page, to be clicked into the field that has the focus. */

import * as api from "../api.js";
import { fill, h } from "../ui/dom.js";
import { placeOf } from "./marks.js";

export function wordPicker(state, index) {
  const element = h(".words", {
    hidden: true,
    // The field keeps the focus, and the page is not enlarged.
    onmousedown: (event) => event.preventDefault(),
    onclick: (event) => event.stopPropagation(),
  });
  let asked = false;

  const word = ({ text, box }) =>
    h("span.word", {
      title: text,
      style: placeOf(box),
      onclick: () => state.dispatchEvent(new CustomEvent("pick", { detail: { text, box, index } })),
    });

  /** A scan's words may have to be read first. If that fails, the value can still be typed. */
  async function load() {
    asked = true;
    element.ariaBusy = "true";
    const page = await api
      .get(`/jobs/${state.review.job_id}/pages/${index}/words`)
      .catch(() => null);
    element.ariaBusy = null;
    fill(element, page?.words.map(word));
  }

  return {
    element,
    update() {
      element.hidden = state.field === null || state.readOnly;
      if (!element.hidden && !asked) {
        load();
      }
    },
  };
}
