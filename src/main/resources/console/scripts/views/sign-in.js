import * as api from "../api.js";
import { brand } from "../shell.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/parts.js";

export function signIn(onSignedIn) {
  const problem = h(".problem");
  const token = h("input", { type: "password", required: true, autocomplete: "current-password" });

  async function onsubmit(event) {
    event.preventDefault();
    try {
      onSignedIn(await api.post("/session", { token: token.value.trim() }));
    } catch (error) {
      fill(problem, notice("bad", error.message));
      token.select();
    }
  }

  document.title = "Sign in · Restaple";
  queueMicrotask(() => token.focus());
  return h(
    "main.alone",
    h(
      "form.card.sign-in",
      { onsubmit },
      brand(),
      h("h1", "Sign in"),
      h("label.field", h("span", "Access token"), token),
      problem,
      h("button.primary", "Sign in"),
      h(
        "p.hint",
        "Your administrator can give you a token. The first one is in ",
        h("code", "data/admin-token"),
        " on the server.",
      ),
    ),
  );
}
