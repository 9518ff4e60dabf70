/** For the views that are about one channel at a time. */

import * as api from "../api.js";
import { h } from "../ui/dom.js";
import { empty } from "../ui/parts.js";

/** The options for a drop-down, and the figures of the wanted channel or else of the busiest. */
export async function chosenChannel(wanted, days) {
  const { channels } = await api.get("/stats/quality", { days });
  return {
    names: channels.map(({ name }) => [name, name]),
    chosen:
      channels.find(({ name }) => name === wanted) ??
      channels.toSorted((a, b) => b.batches - a.batches)[0],
  };
}

export const noChannels = () =>
  h(".card", empty("channels", "No channels", "An administrator has to enable one."));
