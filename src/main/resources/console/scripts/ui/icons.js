/** Line icons on a 24 by 24 grid. They are decoration: the control carries the label. */

const CIRCLE = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18z";

const PATHS = {
  alert: "M12 4 2.5 20h19zM12 10v4.5M12 17.4v.1",
  alike: "M6 9h12M6 15h12",
  back: "M19 12H5M11 6l-6 6 6 6",
  channels: "M3 6h5c4 0 4 6 8 6h5M3 18h5c4 0 4-6 8-6M3 12h6M18 9l3 3-3 3",
  check: "M5 12.5l4.5 4.5L19 7.5",
  clock: `${CIRCLE}M12 7.5V12l3 2`,
  close: "M6 6l12 12M18 6 6 18",
  cut: "M6 3.5a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6zM6 14.9a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6zM8.2 8.1 20.5 19M8.2 15.9 20.5 5",
  dashboard: "M4 20V11M10 20V4M16 20v-6M21 20H3",
  download: "M12 4v11M7.5 10.5 12 15l4.5-4.5M5 20h14",
  eye: "M2.5 12C5 7.5 8 5.5 12 5.5s7 2 9.5 6.5c-2.5 4.5-5.5 6.5-9.5 6.5s-7-2-9.5-6.5zM12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5z",
  file: "M6 3h8l5 5v13H6zM14 3v5h5",
  folder: "M3 5.5h6.5l2 2.5H21v11H3z",
  grid: "M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5z",
  help: `${CIRCLE}M9.5 9.5a2.5 2.5 0 1 1 3.8 2.1c-.8.5-1.3 1-1.3 2M12 16.9v.1`,
  jobs: "M9 6h11M9 12h11M9 18h11M4.5 6h.1M4.5 12h.1M4.5 18h.1",
  keys: "M3 6.5h18v11H3zM7 10h.1M10.3 10h.1M13.6 10h.1M17 10h.1M8 14h8",
  left: "M14.5 6l-6 6 6 6",
  lock: "M5.5 11h13v9h-13zM8.5 11V7.5a3.5 3.5 0 0 1 7 0V11",
  mail: "M3 5.5h18v13H3zM3.5 6.5 12 13l8.5-6.5",
  memory: "M8 7h11v14H8zM5 17V3h10M11 11h5M11 15h5",
  minus: "M5 12h14",
  pause: "M9 6v12M15 6v12",
  plus: "M12 5v14M5 12h14",
  redo: "M15 5l5 4.5-5 4.5M20 9.5H9.5a5 5 0 0 0 0 10H13",
  right: "M9.5 6l6 6-6 6",
  server: "M4 4.5h16v6H4zM4 13.5h16v6H4zM7.5 7.5h.1M7.5 16.5h.1",
  signout: "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
  staple: "M4 16V9h16v7M4 16h4M20 16h-4",
  system:
    "M4 7h9M17 7h3M4 17h3M11 17h9M15 5a2 2 0 1 0 0 4 2 2 0 0 0 0-4zM9 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4z",
  target: `${CIRCLE}M12 7.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM12 12h.1`,
  trash: "M4.5 7h15M9.5 7V4h5v3M6.5 7l1 13h9l1-13",
  turn: "M19.5 12a7.5 7.5 0 1 1-2.6-5.7L19.5 9M19.5 4v5h-5",
  undo: "M9 5 4 9.5 9 14M4 9.5h10.5a5 5 0 0 1 0 10H11",
  upload: "M12 16V5M7.5 9.5 12 5l4.5 4.5M5 20h14",
  zoom: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM15.5 15.5 20 20",
};

const SVG = "http://www.w3.org/2000/svg";

export function icon(name) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return svg;
}
