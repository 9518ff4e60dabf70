import * as api from "../api.js";
import { brand } from "../shell.js";
import { fill, h } from "../ui/dom.js";
import { notice } from "../ui/parts.js";

const FAILURES = new Map([
  ["stale", "That sign-in took too long, or began in another window. Please try again."],
  ["denied", "Your organisation did not sign you in."],
  ["unreachable", "Your organisation's sign-in service does not answer. Please try again later."],
  ["invalid", "The sign-in could not be verified. Your administrator finds the cause in the log."],
  ["no_role", "Your account has no role in Restaple. Please ask your administrator for one."],
]);

function tokenForm(onSignedIn, isOnlyWay) {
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

  return h(
    "form",
    { onsubmit },
    h("label.field", h("span", "Access token"), token),
    problem,
    h(isOnlyWay ? "button.primary" : "button", "Sign in"),
    isOnlyWay &&
      h(
        "p.hint",
        "Your administrator can give you a token. The first one is in ",
        h("code", "data/admin-token"),
        " on the server.",
      ),
  );
}

/** The server leads back to the view that was asked for, or to here with the reason why not. */
function singleSignOn(start) {
  const failure = FAILURES.get(new URLSearchParams(location.hash.split("?")[1]).get("sign_in"));
  const view = new URLSearchParams({ view: failure ? "/" : location.hash.slice(1) });
  return [
    failure && notice("bad", failure),
    h(
      "button.primary",
      { onclick: () => location.assign(`${start}?${view}`) },
      "Sign in with your work account",
    ),
  ];
}

export function signIn(onSignedIn) {
  const card = h(".card.sign-in");

  async function offer() {
    const start = (await api.get("/session/options").catch(() => null))?.single_sign_on_url;
    const form = tokenForm(onSignedIn, !start);
    fill(
      card,
      brand(),
      h("h1", "Sign in"),
      start
        ? [...singleSignOn(start), h("details", h("summary", "Use a token instead"), form)]
        : form,
    );
    card.querySelector("button, input").focus();
  }

  document.title = "Sign in · Restaple";
  offer();
  return h("main.alone", card);
}
