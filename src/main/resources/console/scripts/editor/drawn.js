import { refill } from "../ui/dom.js";

/** An element that is drawn from `describe()`, and only anew when that has changed. */
export function drawn(state, element, describe, draw) {
  let shown;
  state.watch(() => {
    const description = describe();
    // Redrawing between the press and the release of a button would swallow the click.
    if (JSON.stringify(description) !== shown) {
      shown = JSON.stringify(description);
      refill(element, draw(description));
    }
  });
  return element;
}
