/** One page among the thumbnails, with its document's band and the handle before it. */

import { fill, h } from "../ui/dom.js";
import { words } from "../ui/format.js";
import { icon } from "../ui/icons.js";
import { decideCut, echoAt } from "./alike.js";
import { hasGap } from "./draft.js";
import { deliveryOf } from "./held.js";
import { sheet } from "./sheet.js";

const FLAGS = {
  open: { text: "to be answered", mark: () => "?" },
  seen: { text: "answered", mark: () => icon("check") },
  echoed: { text: "answered like another", mark: () => icon("alike") },
};

/** Which flag a page has, or false if nothing is asked about it. */
function standingOf(state, index) {
  const answered = echoAt(state, index) ? "echoed" : "seen";
  return state.doubts.includes(index) && (state.seen.has(index) ? answered : "open");
}

/** The keys reach all that these buttons do, so Tab passes over them. */
function button(style, state, index, action) {
  const onclick = () => {
    state.go(state.layout.places[index]);
    action();
  };
  return h(`button.${style}`, { tabindex: -1, onclick });
}

/** Shift chooses a run of pages and Ctrl one more, as in a file manager. */
function thumbButton(state, index) {
  function onclick({ shiftKey, ctrlKey, metaKey }) {
    const place = state.layout.places[index];
    if (shiftKey) {
      state.selectUpTo(place);
    } else if (ctrlKey || metaKey) {
      state.set({ selected: state.moving });
      state.select(place);
    } else {
      state.set({ selected: new Set() });
    }
    state.go(place);
  }
  return h("button.thumb", { tabindex: -1, "data-index": index, onclick });
}

function showHandle(handle, state, place) {
  const cut = state.startsAt(place);
  handle.hidden = !hasGap(state.pages, place);
  handle.disabled = state.readOnly;
  handle.ariaLabel = `Cut before page ${state.pages[place].index + 1}`;
  handle.ariaPressed = String(cut);
  handle.title = cut ? "Remove this cut" : "Add a cut here";
  fill(handle, icon(cut ? "cut" : "plus"));
}

function showLabel(label, { number, type, start, end }, sent, room) {
  label.title = sent ? `Delivered as ${sent.name}` : `Edit the type of document ${number}`;
  label.style.maxWidth = `${room(Math.min(2, end - start + 1)) - 14}px`;
  fill(label, sent && icon("check"), h("b", `${number}`), " ", words(type));
}

const spoken = (page, owner, marks) =>
  [`Page ${page.index + 1}`, page.removed ? "left out" : `document ${owner.number}`, ...marks]
    .filter(Boolean)
    .join(", ");

/** A sharp cell has the large picture. */
export function cell(state, index, sharp, editType) {
  const picture = sheet(state, index, sharp);
  const handle = button("handle", state, index, () => decideCut(state));
  const label = button("band-label", state, index, editType);
  const thumb = thumbButton(state, index);
  const flag = h("span.flag");
  thumb.append(picture.element, h("span.folio", `${index + 1}`), flag);
  thumb.addEventListener("dblclick", () => state.set({ grid: false }));
  const element = h(".cell", h(".band", label), handle, thumb);
  let print;

  /** The slot is its number among the listed pages; `resumes` if some before it are not listed. */
  function update(slot, { columns, width, height }, resumes) {
    const place = state.layout.places[index];
    const page = state.pages[place];
    const owner = state.layout.owners[place];
    const selected = state.selected.has(index);
    const doubt = standingOf(state, index);
    const sent = deliveryOf(state, owner);
    const styles = [
      "cell",
      state.hueOf(owner),
      owner?.start === place && "starts",
      owner?.end === place && "ends",
      place === state.cursor && "current",
      selected && "selected",
      page.removed && "left-out",
      sent && !state.review.delivered && "sent",
      resumes && "resumes",
      doubt === "open" && "asked",
    ];
    const now = JSON.stringify([
      styles,
      place,
      page,
      owner && [owner.number, owner.type, owner.end - owner.start],
      hasGap(state.pages, place),
      doubt,
      sent,
      [slot, columns, width, height],
      state.readOnly,
    ]);
    if (now === print) {
      return;
    }
    print = now;
    element.className = styles.filter(Boolean).join(" ");
    Object.assign(element.style, {
      width: `${width}px`,
      height: `${height}px`,
      translate: `${(slot % columns) * width}px ${Math.floor(slot / columns) * height}px`,
    });
    picture.update();
    showHandle(handle, state, place);
    label.hidden = owner?.start !== place;
    if (!label.hidden) {
      showLabel(label, owner, sent, (cells) => Math.min(cells, columns - (slot % columns)) * width);
    }
    thumb.ariaLabel = spoken(page, owner, [
      sent && "delivered",
      FLAGS[doubt]?.text,
      selected && "selected",
    ]);
    flag.className = `flag ${doubt || ""}`;
    fill(flag, page.removed ? icon("trash") : doubt && FLAGS[doubt].mark());
  }

  return { element, update, sharp, picture };
}
