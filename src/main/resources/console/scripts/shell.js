/** The frame around every view but the editor: navigation, the review badge, the model and the user. */

import * as api from "./api.js";
import { reporting } from "./ui/dialogs.js";
import { fill, h } from "./ui/dom.js";
import { number, words } from "./ui/format.js";
import { icon } from "./ui/icons.js";
import { repeat } from "./ui/live.js";
import { iconButton, pill } from "./ui/parts.js";

export const brand = () =>
  h(".brand", h("img", { src: "console/icon.svg", alt: "" }), h("span", "Restaple"));

function reviewBadge(signal) {
  const badge = h("span.badge", { hidden: true });
  const refresh = async () => {
    // A failure here is already reported by the view beside it.
    const list = await api.get("/review", { limit: 1 }).catch(() => null);
    if (list) {
      badge.hidden = list.total === 0;
      badge.textContent = number(list.total);
      badge.setAttribute("aria-label", `${list.total} waiting`);
    }
  };
  repeat(signal, 5000, refresh);
  window.addEventListener("hashchange", refresh, { signal });
  return badge;
}

function modelState(signal) {
  const element = h(".model-state", { role: "status" });
  let shown;
  repeat(signal, 15_000, async () => {
    const health = await api.get("/health").catch(() => null);
    let [tone, name, text] = ["plain", "check", "Built-in detector"];
    if (!health) {
      [tone, name, text] = ["bad", "alert", "Restaple does not answer"];
    } else if (health.down.length) {
      [tone, name, text] = ["bad", "alert", `Down: ${health.down.join(", ")}`];
    } else if (health.ai_configured) {
      [tone, name, text] = health.ai_reachable
        ? ["good", "check", "Model answers"]
        : ["bad", "alert", "Model does not answer"];
    }
    if (text !== shown) {
      shown = text;
      element.title = health?.ai_configured ? `${text}: ${health.model}` : text;
      fill(element, pill(tone, name, h("span", text)));
    }
  });
  return element;
}

function account(user) {
  const signOut = reporting(async () => {
    const ended = await api.remove("/session");
    sessionStorage.clear();
    if (ended) {
      location.assign(ended.continue_at);
    } else {
      location.reload();
    }
  });
  return h(
    "footer.account",
    h(
      "div",
      h("strong", user.signed_in ? user.name : "This computer"),
      h("span", user.signed_in ? words(user.role) : "No sign-in needed"),
    ),
    user.signed_in && iconButton("signout", "Sign out", signOut),
  );
}

/** Takes the routes that the user may see. */
export function shell(user, routes, signal) {
  const links = routes
    .filter((route) => route.icon)
    .map((route) =>
      h(
        "a",
        { href: `#/${route.path}` },
        icon(route.icon),
        h("span", route.title),
        route.path === "review" && reviewBadge(signal),
      ),
    );
  const main = h("main", { tabindex: -1 });
  const side = h(
    "aside.side",
    brand(),
    h("nav", { "aria-label": "Main" }, links),
    modelState(signal),
    account(user),
  );
  return {
    element: h(".shell", side, main),
    main,
    mark(section) {
      for (const link of links) {
        link.ariaCurrent = link.hash === `#/${section}` ? "page" : null;
      }
    },
  };
}
