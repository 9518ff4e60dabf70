import * as api from "../api.js";
import { draftOf, layoutOf } from "./draft.js";

const HUES = 6;

/** What the parts of the editor share: the draft with its history, and where the reviewer is. */
export class EditorState extends EventTarget {
  #past = [];
  #future = [];

  constructor(review) {
    super();
    this.review = review;
    this.readOnly = review.status !== "pending";
    this.pages = draftOf(review);
    this.layout = layoutOf(this.pages);
    /** Page indexes, the most doubtful first. */
    this.doubts = review.doubtful_pages;
    this.seen = new Set();
    this.cursor = this.doubts[0] ?? review.least_sure_page;
    /** The field whose place on the page is shown, if any. */
    this.field = null;
    this.grid = false;
    /** The documents whose fields were read last, if not the proposal's. */
    this.reread = this.readOnly ? review.active_boundaries : [];
    this.notes = "";
    /** "approve" or "reject", while that request runs. */
    this.deciding = null;
  }

  /** The document at the cursor, or else the nearest one before it. */
  get document() {
    const { documents } = this.layout;
    return documents.findLast((d) => d.start <= this.cursor) ?? documents[0];
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  get unseen() {
    return this.doubts.filter((index) => !this.seen.has(index));
  }

  startsAt(index) {
    return this.layout.owners[index]?.start === index;
  }

  hueOf(document) {
    return document ? `hue-${(document.number - 1) % HUES}` : "hue-none";
  }

  /** The kind is "image" or "thumbnail". */
  picture(index, kind) {
    return api.url(`/review/${this.review.review_id}/pages/${index}/${kind}`);
  }

  /** Calls the listener now and after every change. */
  watch(listener) {
    this.addEventListener("change", listener);
    listener();
  }

  set(values) {
    Object.assign(this, values);
    this.dispatchEvent(new Event("change"));
  }

  go(index) {
    this.set({ cursor: Math.max(0, Math.min(this.pages.length - 1, index)), field: null });
  }

  /** Steps through the doubts; from elsewhere, goes to the first that has not been seen. */
  goToDoubt(step) {
    const { doubts } = this;
    const at = doubts.indexOf(this.cursor);
    if (doubts.length > 0) {
      this.go(at < 0 ? (this.unseen[0] ?? doubts[0]) : doubts.at((at + step) % doubts.length));
    }
  }

  goToDocument(step) {
    const target = this.layout.documents[this.document?.number - 1 + step];
    this.go(target?.start ?? this.cursor);
  }

  markSeen(index) {
    if (this.doubts.includes(index) && !this.seen.has(index)) {
      this.set({ seen: this.seen.add(index) });
    }
  }

  /** Applies one of the edits of draft.js. */
  edit(change, ...values) {
    const pages = this.readOnly ? this.pages : change(this.pages, ...values);
    if (pages !== this.pages) {
      this.#past.push({ pages: this.pages, cursor: this.cursor });
      this.#future = [];
      this.#show(pages, this.cursor);
    }
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  #travel(from, to) {
    const step = from.pop();
    if (step) {
      to.push({ pages: this.pages, cursor: step.cursor });
      this.#show(step.pages, step.cursor);
    }
  }

  #show(pages, cursor) {
    this.set({ pages, cursor, layout: layoutOf(pages) });
    this.dispatchEvent(new Event("edit"));
  }
}
