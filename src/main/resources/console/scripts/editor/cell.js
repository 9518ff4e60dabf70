/** One page among the thumbnails, with its document's band and the handle before it. */

import { fill, h } from "../ui/dom.js";
import { words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { hasGap, toggleCut } from "./draft.js";
import { sheet } from "./sheet.js";

export const WIDTH = 116;
export const HEIGHT = 150;

/** The keys reach all that these buttons do, so Tab passes over them. */
function button(style, state, index, action) {
  const onclick = () => {
    state.go(index);
    action?.();
  };
  return h(`button.${style}`, { tabindex: -1, onclick });
}

function showHandle(handle, state, index) {
  const cut = state.startsAt(index);
  handle.hidden = !hasGap(state.pages, index);
  handle.disabled = state.readOnly;
  handle.ariaLabel = `Cut before page ${index + 1}`;
  handle.ariaPressed = String(cut);
  handle.title = cut ? "Remove this cut" : "Add a cut here";
  fill(handle, icon(cut ? "cut" : "plus"));
}

function showLabel(label, { number, type, start, end }) {
  label.ariaLabel = `Edit the type of document ${number}, ${words(type)}`;
  label.title = words(type);
  label.style.maxWidth = `${Math.min(2, end - start + 1) * WIDTH - 14}px`;
  fill(label, h("b", `${number}`), words(type));
}

export function cell(state, index, editType) {
  const picture = sheet(state, index, false);
  const handle = button("handle", state, index, () => state.edit(toggleCut, index));
  const label = button("band-label", state, index, editType);
  const thumb = button("thumb", state, index);
  const flag = h("span.flag");
  thumb.append(picture.element, h("span.folio", `${index + 1}`), flag);
  thumb.addEventListener("dblclick", () => state.set({ grid: false }));
  const size = { width: `${WIDTH}px`, height: `${HEIGHT}px` };
  const element = h(".cell", { style: size }, h(".band", label), handle, thumb);
  let print;

  function update(columns) {
    const page = state.pages[index];
    const owner = state.layout.owners[index];
    const doubt = state.doubts.includes(index) && (state.seen.has(index) ? "seen" : "open");
    const styles = [
      "cell",
      state.hueOf(owner),
      owner?.start === index && "starts",
      owner?.end === index && "ends",
      index === state.cursor && "current",
      page.removed && "left-out",
    ];
    const now = JSON.stringify([styles, page, owner, doubt, columns, state.readOnly]);
    if (now === print) {
      return;
    }
    print = now;
    element.className = styles.filter(Boolean).join(" ");
    element.style.translate = `${(index % columns) * WIDTH}px ${Math.floor(index / columns) * HEIGHT}px`;
    picture.update();
    showHandle(handle, state, index);
    label.hidden = owner?.start !== index;
    if (!label.hidden) {
      showLabel(label, owner);
    }
    const role = page.removed ? "left out" : `document ${owner.number}`;
    thumb.ariaLabel = `Page ${index + 1}, ${role}${doubt ? ", doubtful" : ""}`;
    flag.className = `flag ${doubt || ""}`;
    fill(flag, page.removed ? icon("trash") : doubt && (doubt === "seen" ? icon("check") : "?"));
  }

  return { element, update, drop: picture.drop };
}
