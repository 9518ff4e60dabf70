/** Makes or edits a channel. The server says which parameters each type takes. */

import * as api from "../api.js";
import { toast } from "../ui/dialogs.js";
import { fill, h } from "../ui/dom.js";
import { goOn } from "../ui/live.js";
import { backLink, card, notice, pageHead } from "../ui/parts.js";
import { identity } from "./channel-identity.js";
import { parameterInput } from "./channel-inputs.js";
import { kindOf, KINDS } from "./channel-kinds.js";

const NEW = "+";

const takes = (list, value) => list.length === 0 || list.includes(value);

/** Holds every input there is. Those that the chosen type and output do not take are hidden. */
function parameters(form, channel) {
  const applies = (p, type, output) => takes(p.types, type) && takes(p.output, output);
  const sections = form.sections.map(({ title, advanced, parameters: all }) => {
    const inputs = all.map((p) =>
      parameterInput(p, applies(p, channel.type, channel.output) ? channel[p.name] : null),
    );
    const grid = h(
      "fieldset.form-grid",
      { disabled: Boolean(channel.read_only) },
      inputs.map((input) => input.element),
    );
    return {
      inputs,
      element: advanced ? h("details.card", h("summary", h("h2", title)), grid) : card(title, grid),
    };
  });
  const inputs = sections.flatMap((section) => section.inputs);
  const output = inputs.find((input) => input.parameter.name === "output").control;
  let { type } = channel;

  function show(chosen = type) {
    type = chosen;
    for (const { element, control, parameter } of inputs) {
      element.hidden = control.disabled = !applies(parameter, type, output.value);
    }
    sections.forEach((s) => (s.element.hidden = s.inputs.every((input) => input.element.hidden)));
  }
  output.addEventListener("change", () => show());
  show();

  return {
    elements: sections.map((section) => section.element),
    show,
    suggest(values) {
      inputs
        .filter(({ parameter }) => parameter.name in values)
        .forEach((input) => input.suggest(values[input.parameter.name]));
    },
    /** Goes to the input that a message is about, and words the message with its label. */
    explain(message) {
      const about = inputs.find(
        (i) => !i.element.hidden && message.startsWith(`${i.parameter.name} `),
      );
      about?.element.closest("details")?.setAttribute("open", "");
      about?.control.focus();
      return about ? message.replace(about.parameter.name, about.parameter.label) : message;
    },
    request: () => Object.assign({ type }, ...inputs.map((i) => !i.element.hidden && i.change())),
  };
}

/** A button that tries the connections, and shows how each went in `report`. */
function testButton(report, ask, explain) {
  const button = h("button", { type: "button", onclick }, "Test connection");
  const line = ({ part, ok, message }) =>
    notice(
      ok ? "good" : "bad",
      `${part[0].toUpperCase()}${part.slice(1).replace("_", " ")}: ${message}`,
    );

  async function onclick() {
    if (!button.form.reportValidity()) {
      return;
    }
    button.disabled = true;
    fill(report, notice("info", "Connecting…"));
    try {
      fill(report, (await ask()).results.map(line));
    } catch (error) {
      fill(report, notice("bad", explain(error.message)));
    }
    button.disabled = false;
  }
  return button;
}

export async function channelForm({ id, signal }) {
  const isNew = id === NEW;
  const [form, channel] = await Promise.all([
    api.get("/channel-form"),
    isNew ? { type: "api" } : api.get(`/channels/${id}`),
  ]);
  const body = parameters(form, channel);
  if (isNew) {
    body.suggest(form.suggested);
  }
  const head = isNew ? identity(body.show, body.suggest) : null;
  const problem = h(".problem");
  const save = h("button.primary", isNew ? "Create channel" : "Save changes");

  const request = () => (isNew ? { ...body.request(), name: head.name() } : body.request());
  const test = testButton(
    problem,
    () => api.post(isNew ? "/channel-test" : `/channels/${id}/test`, request()),
    body.explain,
  );

  async function onsubmit(event) {
    event.preventDefault();
    save.disabled = true;
    try {
      const { name } = isNew
        ? await api.post("/channels", request())
        : await api.put(`/channels/${id}`, request());
      toast("good", `${name} is saved and in force.`);
      goOn(signal, "#/channels");
    } catch (error) {
      fill(problem, notice("bad", body.explain(error.message)));
      save.disabled = false;
    }
  }

  return [
    backLink("#/channels", "Channels"),
    isNew
      ? pageHead("New channel")
      : pageHead(channel.name, `${kindOf(channel).title} · ${channel.file}`),
    channel.problem && notice("bad", channel.problem),
    channel.read_only &&
      notice(
        "info",
        `Read-only, because ${channel.read_only}. Change ${channel.file} in a text editor.`,
      ),
    h(
      "form.stack",
      { onsubmit },
      head?.element,
      channel.type in KINDS && body.elements,
      channel.type in KINDS &&
        h(
          "footer.form-foot",
          problem,
          test,
          !channel.read_only && [h("a.button", { href: "#/channels" }, "Cancel"), save],
        ),
    ),
  ];
}
