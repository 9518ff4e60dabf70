/** Dialogs and passing messages. */

import { h } from "./dom.js";
import { sentence } from "./format.js";
import { icon } from "./icons.js";
import { iconButton } from "./parts.js";

/** Shows a modal dialog, and resolves to the value of the button that closed it. */
export function dialog(title, content, style = "plain") {
  const element = h(
    `dialog.${style}`,
    { "aria-label": title },
    h(
      "header",
      h("h2", title),
      iconButton("close", "Close", () => element.close()),
    ),
    content,
  );
  document.body.append(element);
  element.showModal();
  return new Promise((resolve) => {
    element.addEventListener("close", () => {
      element.remove();
      resolve(element.returnValue);
    });
  });
}

/**
 * Asks a question. One about something final or risky starts with the focus on the safe answer, unless the
 * extra content takes it. Ctrl+Enter says yes.
 */
export async function confirm({
  title,
  text,
  action,
  final = false,
  risky = final,
  cancel = "Cancel",
  extra,
}) {
  function onkeydown({ key, ctrlKey, metaKey }) {
    if (key === "Enter" && (ctrlKey || metaKey)) {
      form.closest("dialog").close("yes");
    }
  }
  const form = h(
    "form",
    { method: "dialog", onkeydown },
    h("p", text),
    extra,
    h(
      "footer",
      h(
        "button",
        { type: "button", autofocus: risky, onclick: () => form.closest("dialog").close() },
        cancel,
      ),
      h(`button.${final ? "danger" : "primary"}`, { value: "yes", autofocus: !risky }, action),
    ),
  );
  return (await dialog(title, form)) === "yes";
}

export function toast(tone, ...content) {
  const element = h(`.toast.${tone}`, icon(tone === "bad" ? "alert" : "check"), h("div", content));
  document.getElementById("toasts").replaceChildren(element);
  setTimeout(() => element.remove(), tone === "bad" ? 9000 : 4000);
}

/** Wraps an action so that its failure is shown. */
export function reporting(action) {
  return async (...values) => {
    try {
      await action(...values);
    } catch (error) {
      toast("bad", sentence(error.message));
    }
  };
}
