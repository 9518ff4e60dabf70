/** The name and the type of a new channel. */

import { h } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { card } from "../ui/parts.js";
import { KINDS } from "./channel-kinds.js";

const HINT = "Such as Post room.";
const UNUSABLE = "The name needs a letter from a to z or a digit, since it also names a file.";

/** "Post Room" as "post-room", which can name a file and stand in an address. */
const shortNameOf = (typed) =>
  typed
    .normalize("NFKD")
    .replaceAll(/\p{M}/gu, "")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .split(/[^a-z0-9_-]+/)
    .filter(Boolean)
    .join("-");

/** `suggest` is given the parameters that follow from the name. */
export function identity(onType, suggest) {
  const note = h("small", { id: "channel-name-help" }, HINT);
  const name = h("input", {
    id: "channel-name",
    required: true,
    maxlength: 60,
    autocomplete: "off",
    "aria-describedby": note.id,
    oninput() {
      const typed = name.value.trim();
      const short = shortNameOf(typed);
      const known = `Files and the API know it as ${short}. That cannot be changed later.`;
      name.setCustomValidity(short ? "" : UNUSABLE);
      note.textContent = typed ? (short ? known : UNUSABLE) : HINT;
      suggest({ display_name: typed === short ? "" : typed, output_subdir: short });
    },
  });
  const option = ([type, kind]) =>
    h(
      "label.kind-option",
      h("input", {
        type: "radio",
        name: "type",
        checked: type === "api",
        onchange: () => onType(type),
      }),
      icon(kind.icon),
      kind.title,
    );
  const element = card(
    "Name and source",
    h(
      ".form-grid",
      h(".field", h("label", { for: name.id }, "Name", h("span.hint", " (required)")), name, note),
      h("fieldset.wide.kinds", h("legend", "Files come from"), Object.entries(KINDS).map(option)),
    ),
  );
  return { element, name: () => shortNameOf(name.value) };
}
