/**
 * The thumbnails, as one row or as a grid. Only the cells in view exist, so a batch of a thousand
 * pages costs no more than one of twenty.
 */

import { fill, h } from "../ui/dom.js";
import { words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { hasGap, toggleCut } from "./draft.js";
import { sheet } from "./sheet.js";

const WIDTH = 116;
const HEIGHT = 150;
const MARGIN_CELLS = 3;

function cell(state, index, editType) {
  const picture = sheet(state, index, false);
  const handle = h("button.handle", {
    tabindex: -1,
    "aria-label": `Cut before page ${index + 1}`,
    onclick() {
      state.go(index);
      state.edit(toggleCut, index);
    },
  });
  const label = h("button.band-label", {
    tabindex: -1,
    onclick() {
      state.go(index);
      editType();
    },
  });
  const flag = h("span.flag");
  const thumb = h(
    "button.thumb",
    { tabindex: -1, onclick: () => state.go(index), ondblclick: () => state.set({ grid: false }) },
    picture.element,
    h("span.folio", `${index + 1}`),
    flag,
  );
  const size = { width: `${WIDTH}px`, height: `${HEIGHT}px` };
  const element = h(".cell", { style: size }, h(".band", label), handle, thumb);
  let print;

  function update(columns) {
    const page = state.pages[index];
    const owner = state.layout.owners[index];
    const starts = state.startsAt(index);
    const doubt = state.doubts.includes(index) && (state.seen.has(index) ? "seen" : "open");
    const styles = [
      "cell",
      state.hueOf(owner),
      starts && "starts",
      owner?.end === index && "ends",
      index === state.cursor && "current",
      page.removed && "left-out",
    ];
    const gapless = !hasGap(state.pages, index);
    const now = JSON.stringify([styles, page, owner, doubt, columns, gapless, state.readOnly]);
    if (now === print) {
      return;
    }
    print = now;
    element.className = styles.filter(Boolean).join(" ");
    element.style.translate = `${(index % columns) * WIDTH}px ${Math.floor(index / columns) * HEIGHT}px`;
    picture.update();
    handle.hidden = gapless;
    handle.disabled = state.readOnly;
    handle.ariaPressed = String(starts);
    handle.title = starts ? "Remove this cut" : "Add a cut here";
    fill(handle, icon(starts ? "cut" : "plus"));
    label.hidden = !starts;
    if (starts) {
      label.ariaLabel = `Edit the type of document ${owner.number}, ${words(owner.type)}`;
      label.title = words(owner.type);
      label.style.maxWidth = `${Math.min(2, owner.end - index + 1) * WIDTH - 24}px`;
      fill(label, h("b", `${owner.number}`), words(owner.type));
    }
    const role = page.removed ? "left out" : `document ${owner.number}`;
    thumb.ariaLabel = `Page ${index + 1}, ${role}${doubt ? ", doubtful" : ""}`;
    flag.className = `flag ${doubt || ""}`;
    fill(flag, page.removed ? icon("trash") : doubt && (doubt === "seen" ? icon("check") : "?"));
  }

  return { element, update, drop: picture.drop };
}

export function strip(state, editType, signal) {
  const total = state.pages.length;
  const track = h(".track");
  const element = h("section.strip", { "aria-label": "Pages" }, track);
  const cells = new Map();
  let followed;

  const columnCount = () =>
    state.grid ? Math.max(1, Math.floor((element.clientWidth - 24) / WIDTH)) : total;

  function inView(columns) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = element;
    const [first, last] = state.grid
      ? [
          Math.floor(scrollTop / HEIGHT) * columns,
          Math.ceil((scrollTop + clientHeight) / HEIGHT) * columns,
        ]
      : [Math.floor(scrollLeft / WIDTH), Math.ceil((scrollLeft + clientWidth) / WIDTH)];
    return [Math.max(0, first - MARGIN_CELLS), Math.min(total, last + MARGIN_CELLS)];
  }

  /** Brings the cursor into view when it has moved, and otherwise leaves the scrolling alone. */
  function follow(columns) {
    const place = `${state.cursor} ${columns}`;
    if (place === followed) {
      return;
    }
    followed = place;
    const [axis, at, size, room] = state.grid
      ? ["scrollTop", Math.floor(state.cursor / columns) * HEIGHT, HEIGHT, element.clientHeight]
      : ["scrollLeft", state.cursor * WIDTH, WIDTH, element.clientWidth];
    if (at < element[axis] + size / 2 || at + size * 1.5 > element[axis] + room) {
      element[axis] = at - (room - size) / 2;
    }
  }

  function draw() {
    if (element.clientWidth === 0) {
      return;
    }
    const columns = columnCount();
    track.style.width = `${columns * WIDTH}px`;
    track.style.height = `${Math.ceil(total / columns) * HEIGHT}px`;
    follow(columns);
    const [first, end] = inView(columns);
    for (const [index, held] of cells) {
      if (index < first || index >= end) {
        held.drop();
        held.element.remove();
        cells.delete(index);
      }
    }
    for (let index = first; index < end; index++) {
      if (!cells.has(index)) {
        cells.set(index, cell(state, index, editType));
        track.append(cells.get(index).element);
      }
      cells.get(index).update(columns);
    }
  }

  const sizes = new ResizeObserver(() => requestAnimationFrame(draw));
  sizes.observe(element);
  signal.addEventListener("abort", () => sizes.disconnect());
  element.addEventListener("scroll", draw, { passive: true });
  element.addEventListener("wheel", (event) => (element.scrollLeft += event.deltaY), {
    passive: true,
  });
  state.watch(draw);
  return element;
}
