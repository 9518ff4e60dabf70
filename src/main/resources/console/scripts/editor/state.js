import * as api from "../api.js";
import { draftOf, layoutOf, orderOf } from "./draft.js";
import { heldPages, isSample } from "./held.js";
import { rememberedSize } from "./sizes.js";

const HUES = 6;
/** The kinds of doubt about the whole stack's order that the proposal does not mend. */
const UNMENDED = new Set(["stack_order", "pairing"]);

/** What the parts of the editor share: the draft with its history, and where the reviewer is. */
export class EditorState extends EventTarget {
  #past = [];
  #future = [];

  /** A pending review comes with this tab's claim, or with the reason why it has none. */
  constructor(review, { claim, refusal }) {
    super();
    this.review = review;
    this.decided = review.status !== "pending";
    this.claim = claim;
    this.refusal = this.decided ? null : refusal;
    this.readOnly = this.decided || !claim;
    this.pages = draftOf(review);
    this.layout = layoutOf(this.pages);
    /** The indexes of the pages that Restaple asks about, in any order. */
    this.doubts = isSample(review) ? [] : review.doubtful_pages;
    /** The indexes of those that have been answered. An answer makes a new set. */
    this.seen = new Set(review.seen_pages);
    /** The groups of indexes whose questions are alike, and the echoes of alike.js. */
    this.alike = [];
    this.echoes = [];
    /** What the server has of the pages and the answers. */
    this.saved = { pages: this.pages, seen: this.seen };
    const unasked = isSample(review) ? review.early_pages[0] : review.least_sure_page;
    /** A place in the draft. */
    this.cursor = this.layout.places[this.open[0] ?? this.questions[0] ?? unasked];
    /** The index of the page whose gap is on the stage with both its pictures. */
    this.staged = null;
    /** Whether the last question has just been answered, so that going on means approving. */
    this.finished = false;
    /** The indexes of the pages that are chosen for a move. */
    this.selected = new Set();
    /** Whether the cuts of a new order are being found. */
    this.reordering = false;
    /** The field whose place on the page is shown, if any. */
    this.field = null;
    this.grid = false;
    /** The size of the grid's cells, as a place in the list of sizes.js. */
    this.size = rememberedSize();
    /** The indexes of the pages that the review is about, and whether the grid has only those. */
    this.held = heldPages(review, this.doubts);
    this.heldOnly = false;
    /** The indexes of the pages that can be seen in the grid without scrolling. */
    this.onScreen = [];
    /** The documents whose fields were read last, if not the proposal's. */
    this.reread = this.readOnly ? review.active_boundaries : [];
    /** The `files` that an approval would write, and the `pages` of the draft that they are for. */
    this.plan = null;
    /** Values that are being checked or were refused: `{ page, name, text, error }`. */
    this.typed = [];
    /** Where values were clicked, by the first page of their document and their name. */
    this.clicks = new Map();
    /** Settles when no value is being checked. */
    this.checking = Promise.resolve();
    this.notes = "";
    /** "approve" or "reject", while that request runs. */
    this.deciding = null;
  }

  /** The document at the cursor, or else the nearest one before it. */
  get document() {
    const { documents } = this.layout;
    return documents.findLast((d) => d.start <= this.cursor) ?? documents[0];
  }

  /** The index of the page at the cursor. */
  get index() {
    return this.pages[this.cursor].index;
  }

  /** The indexes of the pages that a move takes. */
  get moving() {
    return this.selected.size > 0 ? this.selected : new Set([this.index]);
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** The indexes of the pages that are asked about, in the order of the draft. */
  get questions() {
    const { places } = this.layout;
    return this.doubts.toSorted((a, b) => places[a] - places[b]);
  }

  /** The questions that wait for an answer. Removing a page is one. */
  get open() {
    return this.questions.filter((index) => !this.seen.has(index) && !this.pageOf(index).removed);
  }

  /** The places of the pages among the thumbnails. */
  get listed() {
    const all = !(this.grid && this.heldOnly);
    return this.pages.flatMap(({ index }, place) =>
      all || this.held.has(index) || place === this.cursor ? place : [],
    );
  }

  /** A doubt about the order that the proposal does not mend, until the reviewer moves a page. */
  get orderDoubt() {
    const { doubt_records, proposed_boundaries, delivered } = this.review;
    const doubt = doubt_records.find(({ kind }) => UNMENDED.has(kind));
    const unmoved = (index, place) => this.pages[place].index === index;
    const stands = doubt && !delivered && !this.decided;
    return stands && orderOf(proposed_boundaries, this.pages.length).every(unmoved) ? doubt : null;
  }

  pageOf(index) {
    return this.pages[this.layout.places[index]];
  }

  startsAt(place) {
    return this.layout.owners[place]?.start === place;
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

  /** A 409 means that somebody else has the review or has decided it, so no edit could be saved. */
  refuse(error) {
    if (error.status === 409 && !this.deciding) {
      this.set({ readOnly: true, refusal: error });
    }
  }

  go(place) {
    const cursor = Math.max(0, Math.min(this.pages.length - 1, place));
    this.set({ cursor, field: null, finished: false });
  }

  /** Goes to the next listed page, or with -1 to the one before. */
  step(step) {
    const { listed, cursor } = this;
    this.go(listed[listed.indexOf(cursor) + step] ?? cursor);
  }

  /** Turns the choice of the page at a place round, unless it is told which way. */
  select(place, chosen = !this.selected.has(this.pages[place].index)) {
    const selected = new Set(this.selected);
    selected[chosen ? "add" : "delete"](this.pages[place].index);
    this.set({ selected });
  }

  /** Chooses the pages from the cursor to a place. */
  selectUpTo(place) {
    const run = this.pages.slice(Math.min(place, this.cursor), Math.max(place, this.cursor) + 1);
    this.set({ selected: new Set([...this.selected, ...run.map((page) => page.index)]) });
  }

  goToDocument(step) {
    const { listed, layout, document } = this;
    const starts = listed.filter((place) => layout.owners[place]?.start === place);
    const target =
      step > 0
        ? starts.find((place) => place > document?.start)
        : starts.findLast((place) => place < document?.start);
    this.go(target ?? this.cursor);
  }

  /** Applies one of the edits of draft.js or moves.js. */
  edit(change, ...values) {
    this.commit({ pages: change(this.pages, ...values) });
  }

  /** Settles the questions about some pages as they stand. */
  answer(indexes) {
    const settled = indexes.filter((index) => this.doubts.includes(index) && !this.seen.has(index));
    if (settled.length > 0) {
      this.commit({ seen: new Set([...this.seen, ...settled]) });
    }
  }

  /** Makes one step of the history. The cursor stays on its page. */
  commit({ pages = this.pages, seen = this.seen, echoes = this.echoes }) {
    if (!this.readOnly && (pages !== this.pages || seen !== this.seen)) {
      this.#past.push(this.#now(this.index));
      this.#future = [];
      this.#show({ pages, seen, echoes, index: this.index });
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
      to.push(this.#now(step.index));
      this.#show(step);
    }
  }

  #now(index) {
    return { pages: this.pages, seen: this.seen, echoes: this.echoes, index };
  }

  #show({ pages, seen, echoes, index }) {
    const layout = pages === this.pages ? this.layout : layoutOf(pages);
    this.set({ pages, seen, echoes, layout, cursor: layout.places[index], finished: false });
    this.dispatchEvent(new Event("edit"));
  }
}
