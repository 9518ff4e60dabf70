/** The input for one channel parameter, by its kind. */

import { h } from "../ui/dom.js";
import { words } from "../ui/format.js";

let made = 0;

function control({ kind, choices, captions, fallback, required }, value) {
  const common = { required, placeholder: fallback, spellcheck: "false", autocomplete: "off" };
  switch (kind) {
    case "flag":
      return h("input", { type: "checkbox", checked: value ?? fallback === "true" });
    case "choice":
      return h(
        "select",
        [...new Set([...choices, value ?? fallback])].map((choice) =>
          h(
            "option",
            { value: choice, selected: choice === (value ?? fallback) },
            captions[choice] ?? words(choice),
          ),
        ),
      );
    case "number":
      return h("input", { ...common, type: "number", step: "any", value });
    case "list":
      return h("input", { ...common, value: value?.join(", ") });
    case "prose":
      return h("textarea", { ...common, rows: 3, value });
    case "secret":
      return h("input", {
        type: "password",
        autocomplete: "new-password",
        required: required && !value,
        placeholder: value && "Hidden; type to replace it",
      });
    default:
      return h("input", { ...common, value });
  }
}

function read({ kind }, input) {
  if (kind === "flag") {
    return input.checked;
  }
  if (kind === "list") {
    return input.value
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean);
  }
  return kind === "number" && input.value !== "" ? Number(input.value) : input.value;
}

/** `change()` gives `{ name: value }` once the user has changed it, and otherwise `{}`. */
export function parameterInput(parameter, value) {
  const { name, kind, label, help, required } = parameter;
  const input = control(parameter, value);
  const first = JSON.stringify(read(parameter, input));
  input.id = `parameter-${++made}`;
  const note = h("small", { id: `${input.id}-help`, hidden: !help }, help);
  input.setAttribute("aria-describedby", note.id);
  let touched = false;
  input.addEventListener("input", () => (touched = true));
  const forget = kind === "secret" && value ? h("input", { type: "checkbox" }) : null;
  const caption = h("label", { for: input.id }, label, required && h("span.hint", " (required)"));
  return {
    parameter,
    control: input,
    element:
      kind === "flag"
        ? h(".field.check", input, caption, note)
        : h(
            kind === "prose" ? ".field.wide" : ".field",
            caption,
            input,
            note,
            forget && h("label.forget", forget, "Remove the stored value"),
          ),
    /** Fills the input in, unless the user has. */
    suggest(text) {
      if (!touched) {
        Object.assign(input, kind === "flag" ? { checked: text === "true" } : { value: text });
      }
    },
    change() {
      const now = read(parameter, input);
      if (forget?.checked) {
        return { [name]: "" };
      }
      return JSON.stringify(now) === first ? {} : { [name]: now };
    },
  };
}
