import * as api from "../api.js";
import { h } from "../ui/dom.js";
import { words } from "../ui/format.js";
import { live } from "../ui/live.js";
import { card, facts, pageHead, pill } from "../ui/parts.js";
import { tokens } from "./tokens.js";

const TITLES = { ai: "Language model", ocr: "OCR" };

const state = (good, yes, no) => (good ? pill("good", "check", yes) : pill("bad", "alert", no));

/** Nested settings as `[dotted key, value]` pairs. */
function flatten(key, value) {
  if (value?.constructor === Object) {
    return Object.entries(value).flatMap(([name, inner]) => flatten(`${key}.${name}`, inner));
  }
  return [[h("code", key), value == null ? h("span.hint", "not set") : String(value)]];
}

const OUTAGES = { data: "Data folder", storage: "File storage", broker: "Broker" };

function overall(health) {
  const model = health.ai_configured
    ? [health.model, " ", state(health.ai_reachable, "Reachable", "Not reachable")]
    : "None; the built-in detector decides alone";
  return card(
    "Health",
    facts([
      ["Service", state(health.status === "ok", "Healthy", "Degraded")],
      ["Database", state(health.database_reachable, "Connected", "Not reachable")],
      ...health.down
        .filter((part) => part !== "database")
        .map((part) => [OUTAGES[part], state(false, "", "Down")]),
      ["Language model", model],
    ]),
    h("a", { href: "docs" }, "API reference"),
  );
}

function settings(config) {
  const sections = Object.entries(config).filter(([name]) => name !== "channels");
  return [
    h(
      "div",
      h("h2", "Settings in force"),
      h(
        "p.hint",
        "Change them in config/local.yaml, .env or the environment, then restart. Secrets are shown as ***.",
      ),
    ),
    h(
      ".settings",
      sections.map(([name, values]) =>
        card(TITLES[name] ?? words(name), facts(flatten(name, values))),
      ),
    ),
  ];
}

export function system({ user, signal }) {
  return [
    pageHead("System"),
    live(signal, () => api.get("/health"), overall).element,
    tokens(user, signal),
    live(signal, () => api.get("/config"), settings, 60_000).element,
  ];
}
