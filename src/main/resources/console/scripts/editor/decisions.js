/** Approving, rejecting and skipping, and going on to the next batch. */

import * as api from "../api.js";
import { confirm, toast } from "../ui/dialogs.js";
import { h } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { goOn } from "../ui/live.js";
import { release, remember } from "./claim.js";
import { requestOf } from "./draft.js";
import { mayApprove } from "./last-checks.js";

const MOST_SKIPPED = 1000;

/** The reviews that were passed over since reviewing began. */
let skipped = [];

/** The query that keeps a reviewer with one channel, or with the spot checks. */
export function scopeOf({ channel, kind }) {
  const query = new URLSearchParams(Object.entries({ channel, kind }).filter(([, value]) => value));
  return query.size ? `?${query}` : "";
}

/**
 * Opens the free batch that has waited longest, or the queue if there is none, and says which. A user
 * who has gone to another view while the answer was on its way is left there.
 */
async function openNext({ channel, kind, signal }) {
  const from = location.hash;
  const claim = await api.post("/review/next", {
    channel: channel || null,
    spot_checks: kind === "spot_check",
    skip: skipped,
  });
  if (signal.aborted || location.hash !== from) {
    if (claim) {
      await release(claim);
    }
    return true;
  }
  if (claim) {
    remember(claim);
  }
  location.hash = `#/review${claim ? `/${claim.review_id}` : ""}${scopeOf({ channel, kind })}`;
  return Boolean(claim);
}

export async function startReviewing(visit) {
  skipped = [];
  if (!(await openNext(visit))) {
    toast("good", "Every waiting batch is open with someone else.");
  }
}

export async function skip(state, visit) {
  if (!state.decided && !state.deciding) {
    skipped = [...skipped, state.review.review_id].slice(-MOST_SKIPPED);
    if (!(await openNext(visit))) {
      toast("good", "No other batch is free.");
    }
  }
}

async function decide(state, action, body, visit, report) {
  const { review_id, job_id } = state.review;
  state.set({ readOnly: true, deciding: action });
  try {
    const notes = state.notes.trim() || null;
    report(
      await api.post(`/review/${review_id}/${action}`, { notes, ...body }, state.claim.claim_id),
    );
  } catch (error) {
    state.set({ readOnly: false, deciding: null });
    // The claim says whether the refusal is for good.
    await api
      .put(`/review/${review_id}/claim`, null, state.claim.claim_id)
      .catch((lost) => state.refuse(lost));
    throw error;
  }
  if (visit.from === "job") {
    goOn(visit.signal, `#/jobs/${job_id}`);
  } else if (!visit.signal.aborted) {
    await openNext(visit);
  }
}

/** `catchUp` resolves once the draft is saved and its fields are read. */
export async function approve(state, visit, catchUp) {
  await state.checking;
  if (state.readOnly || !(await mayApprove(state, catchUp)) || state.readOnly) {
    return;
  }
  const { job_id, original_filename } = state.review;
  await decide(state, "approve", requestOf(state), visit, ({ message }) =>
    toast(
      "good",
      `${original_filename}: ${message} `,
      h("a", { href: `#/jobs/${job_id}` }, "See the files"),
    ),
  );
}

export async function reject(state, visit) {
  const { original_filename: name, delivered, delivered_documents: early } = state.review;
  const outcome = early.length
    ? `The rest of ${name} will not be written. What has gone out stays delivered: ${count(early.length, "document")}.`
    : `No file will be written for ${name}.`;
  const note = h("textarea", { rows: 2, maxlength: 2000, value: state.notes, autofocus: true });
  const wording = delivered
    ? {
        title: "Dismiss this review?",
        text: `The files of ${name} stay as they were delivered, and your edits are dropped.`,
        action: "Dismiss review",
      }
    : {
        title: "Reject this batch?",
        text: `${outcome} Its job can be reopened while the original is kept.`,
        action: "Reject batch",
      };
  const extra = h(
    "label.field",
    h("span", "Reason (optional)"),
    note,
    h("small", "Ctrl+Enter confirms, and Esc cancels."),
  );
  if (!state.readOnly && (await confirm({ ...wording, extra, final: true })) && !state.readOnly) {
    state.notes = note.value;
    await decide(state, "reject", {}, visit, ({ output_paths: kept }) => {
      const rest = kept.length ? `, except for ${count(kept.length, "delivered document")}` : "";
      toast("good", delivered ? `${name} stays as it was.` : `${name} was rejected${rest}.`);
    });
  }
}
