/**
 * Dragging thumbnails to another place. It follows the pointer itself: the browser's own drag ends
 * when the strip scrolls its source out of existence.
 */

import { h } from "../ui/dom.js";
import { moveBeside } from "./moves.js";

/** In pixels: how far a press must travel to be a drag, and how near an edge it scrolls. */
const SLACK = 6;
const EDGE = 40;
const SCROLL = 14;

/** A thumbnail begins this far into its cell, behind the handle. */
const HANDLE = 24;

const within = (value, most) => Math.max(0, Math.min(most, value));

function push(at, from, to) {
  return SCROLL * (Number(at > to - EDGE) - Number(at < from + EDGE));
}

/** The page under the pointer, and whether the pointer is on its right half. */
function targetOf({ clientX, clientY }, state, track, { columns, width, height }) {
  const { left, top } = track.getBoundingClientRect();
  const { listed } = state;
  const column = within(Math.floor((clientX - left - HANDLE / 2) / width), columns - 1);
  const row = state.grid ? Math.max(0, Math.floor((clientY - top) / height)) : 0;
  const slot = Math.min(row * columns + column, listed.length - 1);
  const after =
    row * columns + column > slot || clientX - left > column * width + (width + HANDLE) / 2;
  const x = (slot % columns) * width + (after ? width - 4 : HANDLE);
  const translate = `${x}px ${Math.floor(slot / columns) * height}px`;
  return { place: listed[slot], after, translate };
}

function isOver({ clientX, clientY }, element) {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return (
    clientX > left - EDGE &&
    clientX < right + EDGE &&
    clientY > top - EDGE &&
    clientY < bottom + EDGE
  );
}

export function listenForDrags(state, element, track, measure) {
  const mark = h(".landing", { hidden: true });
  track.append(mark);

  function drag(press, index) {
    const ending = new AbortController();
    const { signal } = ending;
    let pointer = null;

    function follow() {
      if (signal.aborted) {
        return;
      }
      const { left, top, right, bottom } = element.getBoundingClientRect();
      element.scrollBy(push(pointer.clientX, left, right), push(pointer.clientY, top, bottom));
      mark.hidden = !isOver(pointer, element);
      mark.style.translate = targetOf(pointer, state, track, measure()).translate;
      requestAnimationFrame(follow);
    }

    function onMove(event) {
      const far = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > SLACK;
      if (pointer) {
        pointer = event;
      } else if (far) {
        pointer = event;
        // This also keeps the release from being a click on the thumbnail.
        element.setPointerCapture(event.pointerId);
        element.classList.add("dragging");
        const selected = state.selected.has(index) ? state.selected : new Set();
        state.set({ selected, cursor: state.layout.places[index] });
        follow();
      }
    }

    function onRelease(event) {
      ending.abort();
      if (pointer && isOver(event, element)) {
        const { place, after } = targetOf(event, state, track, measure());
        state.edit(moveBeside, state.moving, place, after);
      }
    }

    signal.addEventListener("abort", () => {
      mark.hidden = true;
      element.classList.remove("dragging");
    });
    window.addEventListener("pointermove", onMove, { signal });
    window.addEventListener("pointerup", onRelease, { signal });
    window.addEventListener("pointercancel", () => ending.abort(), { signal });
    window.addEventListener("keydown", () => ending.abort(), { signal });
  }

  element.addEventListener("pointerdown", (event) => {
    const thumb = event.target.closest(".thumb");
    // A finger scrolls the strip.
    if (thumb && event.button === 0 && event.pointerType !== "touch" && !state.readOnly) {
      drag(event, Number(thumb.dataset.index));
    }
  });
}
