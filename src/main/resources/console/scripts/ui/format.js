/** Numbers, times and names as people read them. */

export const number = (value) => value.toLocaleString("en");

/** "1 page", "2 pages". */
export const count = (value, one, many = `${one}s`) =>
  `${number(value)} ${value === 1 ? one : many}`;

/** Rounds down, so that a confidence just under a threshold never seems to reach it. */
export const percent = (share) => `${Math.floor(share * 100 + 1e-9)}%`;

/** "delivery_note" as "Delivery note". */
export function words(name) {
  const text = name.replaceAll("_", " ");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Gives a message a capital, unless it starts with a name such as a file's. */
export const sentence = (text) =>
  text.replace(/^[a-z](?=[a-z]*[ ,])/, (first) => first.toUpperCase());

/** Page indexes in their order, counted from 1: "1–3, 9–7, 5". */
export function pageRuns(indexes) {
  const runs = [];
  indexes.forEach((index, i) => {
    if (Math.abs(index - indexes[i - 1]) === 1) {
      runs.at(-1)[1] = index + 1;
    } else {
      runs.push([index + 1]);
    }
  });
  return runs.map((run) => run.join("–")).join(", ");
}

export const fileName = (path) => path.split(/[/\\]/).pop();

export const dateTime = (iso) =>
  new Date(iso).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Takes a date without a time. */
export const dayName = (date) =>
  new Date(`${date}T12:00`).toLocaleDateString(undefined, { month: "short", day: "numeric" });

export function ago(iso) {
  const minutes = Math.floor((Date.now() - new Date(iso)) / 60_000);
  if (minutes < 1) {
    return "just now";
  }
  if (minutes < 60) {
    return `${minutes} min ago`;
  }
  if (minutes < 24 * 60) {
    return `${Math.floor(minutes / 60)} h ago`;
  }
  return new Date(iso).toLocaleDateString(undefined, { dateStyle: "medium" });
}

export function duration(seconds) {
  const [size, unit] = [
    [86_400, "d"],
    [3600, "h"],
    [60, "min"],
  ].find(([least]) => seconds >= least * 2) ?? [1, "s"];
  return `${Math.round(seconds / size)} ${unit}`;
}
