/**
 * The thumbnails, as one row or as a grid. Only the cells in view exist, so a batch of a thousand
 * pages costs no more than one of twenty.
 */

import { h } from "../ui/dom.js";
import { cell } from "./cell.js";
import { listenForDrags } from "./drag.js";
import { measure } from "./sizes.js";

const MARGIN_CELLS = 3;
/** In pixels: the grid's padding at both sides, and how much of a row may be out of sight. */
const PADDING = 24;
const SLACK = 24;

/** The first slot in view, and the one after the last. With `whole`, cut-off rows do not count. */
function inView(state, element, { columns, width, height }, whole) {
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = element;
  if (!state.grid) {
    return [Math.floor(scrollLeft / width), Math.ceil((scrollLeft + clientWidth) / width)];
  }
  const lost = whole ? Math.min(height, clientHeight) - SLACK : 0;
  return [
    Math.floor((scrollTop + lost) / height) * columns,
    Math.ceil((scrollTop + clientHeight - lost) / height) * columns,
  ];
}

/** Scrolls a slot into view: to the strip's middle, or with the page before it to the grid's top. */
function reveal(state, element, shape, slot) {
  const { columns, width, height } = shape;
  if (state.grid) {
    const [first, end] = inView(state, element, shape, true);
    const lead = element.clientHeight >= 2 * height ? Math.max(0, slot - 1) : slot;
    if (lead < first || slot >= end) {
      element.scrollTop = Math.floor(lead / columns) * height;
    }
    return;
  }
  const at = slot * width - element.scrollLeft;
  if (at < width * 1.5 || at + width * 1.5 > element.clientWidth) {
    element.scrollLeft += at - (element.clientWidth - width) / 2;
  }
}

export function strip(state, editType, signal) {
  const track = h(".track");
  const element = h("section.strip", { "aria-label": "Pages", tabindex: 0 }, track);
  const cells = new Map();
  const shapeNow = () => measure(state, element.clientWidth - PADDING);
  let followed;

  /** Follows the cursor when it has moved, and otherwise leaves the scrolling alone. */
  function follow(shape, slot) {
    const now = JSON.stringify([state.cursor, slot, shape]);
    if (now !== followed && !element.classList.contains("dragging")) {
      reveal(state, element, shape, slot);
    }
    followed = now;
  }

  function drawCells(shape, listed) {
    const [first, end] = inView(state, element, shape, false);
    const from = Math.max(0, first - MARGIN_CELLS);
    const indexes = listed.slice(from, end + MARGIN_CELLS).map((place) => state.pages[place].index);
    for (const [index, made] of cells) {
      if (!indexes.includes(index) || made.sharp !== shape.heads) {
        made.picture.drop();
        made.element.remove();
        cells.delete(index);
      }
    }
    indexes.forEach((index, i) => {
      if (!cells.has(index)) {
        const made = cell(state, index, shape.heads, editType);
        cells.set(index, made);
        track.append(made.element);
        made.picture.settled.then(() => state.grid && draw());
      }
      const slot = from + i;
      cells.get(index).update(slot, shape, listed[slot] > (listed[slot - 1] ?? -1) + 1);
    });
  }

  function draw() {
    if (element.clientWidth === 0) {
      return;
    }
    const shape = shapeNow();
    const { listed } = state;
    element.classList.toggle("heads", shape.heads);
    track.style.width = `${shape.columns * shape.width}px`;
    track.style.height = `${Math.ceil(listed.length / shape.columns) * shape.height}px`;
    track.style.setProperty("--cell-height", `${shape.height}px`);
    follow(shape, listed.indexOf(state.cursor));
    drawCells(shape, listed);
    const onScreen = (state.grid ? listed.slice(...inView(state, element, shape, true)) : [])
      .map((place) => state.pages[place].index)
      .filter((index) => cells.get(index).picture.loaded());
    if (onScreen.join() !== state.onScreen.join()) {
      state.set({ onScreen });
    }
  }

  const sizes = new ResizeObserver(() => requestAnimationFrame(draw));
  sizes.observe(element);
  signal.addEventListener("abort", () => sizes.disconnect());
  element.addEventListener("scroll", draw, { passive: true });
  element.addEventListener("wheel", (event) => (element.scrollLeft += event.deltaY), {
    passive: true,
  });
  listenForDrags(state, element, track, shapeNow);
  state.watch(draw);
  return element;
}
