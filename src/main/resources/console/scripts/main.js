/**
 * Signs in and routes. A view is a function from `{ user, id, query, signal }` to its elements;
 * the signal fires when the user leaves it.
 */

import * as api from "./api.js";
import { editor } from "./editor/editor.js";
import { shell } from "./shell.js";
import { fill, h } from "./ui/dom.js";
import { failure } from "./ui/live.js";
import { channelForm } from "./views/channel-form.js";
import { channels } from "./views/channels.js";
import { dashboard } from "./views/dashboard.js";
import { decisions } from "./views/decisions.js";
import { help } from "./views/help.js";
import { job } from "./views/job.js";
import { jobs } from "./views/jobs.js";
import { memory } from "./views/memory.js";
import { quality } from "./views/quality.js";
import { queue } from "./views/queue.js";
import { search } from "./views/search.js";
import { signIn } from "./views/sign-in.js";
import { system } from "./views/system.js";
import { upload } from "./views/upload.js";

const ADMIN = ["admin"];
const REVIEWERS = ["reviewer", "clerk", "admin"];
const UPLOADERS = ["uploader", "clerk", "admin"];
const ALL = ["uploader", ...REVIEWERS];

const ROUTES = [
  { path: "dashboard", title: "Dashboard", icon: "dashboard", roles: REVIEWERS, view: dashboard },
  { path: "upload", title: "Upload", icon: "upload", roles: UPLOADERS, view: upload },
  { path: "review", title: "Review", icon: "eye", roles: REVIEWERS, view: queue },
  { path: "review/*", title: "Review", roles: REVIEWERS, view: editor, fullScreen: true },
  { path: "jobs", title: "Jobs", icon: "jobs", roles: ALL, view: jobs },
  { path: "jobs/*", title: "Job", roles: ALL, view: job },
  { path: "search", title: "Search", icon: "zoom", roles: ALL, view: search },
  { path: "quality", title: "Quality", icon: "target", roles: REVIEWERS, view: quality },
  { path: "memory", title: "Memory", icon: "memory", roles: REVIEWERS, view: memory },
  { path: "decisions", title: "Decisions", icon: "check", roles: REVIEWERS, view: decisions },
  { path: "channels", title: "Channels", icon: "channels", roles: ADMIN, view: channels },
  { path: "channels/*", title: "Channel", roles: ADMIN, view: channelForm },
  { path: "system", title: "System", icon: "system", roles: ADMIN, view: system },
  { path: "help", title: "Help", icon: "help", roles: ALL, view: help },
];

const app = document.getElementById("app");

function run(user) {
  const session = new AbortController();
  const routes = ROUTES.filter((route) => route.roles.includes(user.role));
  const frame = shell(user, routes, session.signal);
  let visit = new AbortController();

  async function show() {
    visit.abort();
    visit = new AbortController();
    const { signal } = visit;
    const [path, parameters] = location.hash.slice(2).split("?");
    const [section, id] = path.split("/");
    const route = routes.find((r) => r.path === (id ? `${section}/*` : section));
    if (!route) {
      location.replace(`#/${routes[0].path}`);
      return;
    }
    document.querySelectorAll("dialog").forEach((open) => open.close());
    let content;
    let fullScreen = route.fullScreen;
    try {
      const query = Object.fromEntries(new URLSearchParams(parameters));
      content = await route.view({ user, id, query, signal });
    } catch (error) {
      content = failure(error);
      fullScreen = false;
    }
    if (!signal.aborted) {
      document.title = `${route.title} · Restaple`;
      frame.mark(section);
      fill(frame.main, fullScreen ? null : h(".page", content));
      fill(app, fullScreen ? content : frame.element);
      window.scrollTo(0, 0);
      app.querySelector("main").focus({ preventScroll: true });
    }
  }

  const end = () => {
    visit.abort();
    session.abort();
    fill(app, signIn(run));
  };
  window.addEventListener("hashchange", show, { signal: session.signal });
  window.addEventListener("signedout", end, { signal: session.signal });
  show();
}

try {
  run(await api.get("/session"));
} catch (error) {
  fill(app, error.status === 401 ? signIn(run) : h("main.alone", failure(error)));
}
