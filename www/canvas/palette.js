// The canvas's colours. Blue against orange stays distinct under every common colour blindness,
// and each state also has a shape of its own: a heavier line, a hatch or a mark.

export const PALETTES = {
  light: {
    paper: "#ffffff",
    grid: "#e4e7ec",
    gate: "#dde6f3",
    gateEdge: "#7389ab",
    smallGate: "#b4c4dd",
    fixedGate: "#c9ccd2",
    macro: "#c5e3d8",
    pad: "#e9d9a8",
    padEdge: "#8a7433",
    row: "#f5f6f8",
    rowEdge: "#cfd4dc",
    text: "#1d2737",
    faintText: "#566176",
    wire: "#2b57b0",
    pin: "#2a3f66",
    box: "#667085",
    path: "#c8500a",
    pathGate: "#fbdcc0",
    selection: "#0b4fd6",
    selectionFill: "#0b4fd61c",
    fault: "#b3125e",
    deadSpace: "#c59a1f",
    tones: {
      plain: "#566176",
      guide: "#0a8468",
      first: "#1760d8",
      second: "#d05a08",
      focus: "#8d24c4",
    },
    slackRamp: ["#f2a164", "#f7c69c", "#f3e3d0", "#d5e0f0", "#a9c2e8"],
    typedSites: ["#ffffff", "#e9f6f0", "#fdf1e4", "#f3e8f8"],
    typedCells: ["#b4c4dd", "#86d0b4", "#f5b678", "#cf9fe3"],
    heat: [109, 40, 170],
  },
  dark: {
    paper: "#12161d",
    grid: "#272e3a",
    gate: "#253248",
    gateEdge: "#6981a8",
    smallGate: "#3d5075",
    fixedGate: "#40454f",
    macro: "#20493f",
    pad: "#594b22",
    padEdge: "#c2a957",
    row: "#191e27",
    rowEdge: "#363e4c",
    text: "#e6ebf3",
    faintText: "#a3aec1",
    wire: "#8db4ff",
    pin: "#c5d6f5",
    box: "#8d99ad",
    path: "#ffa04d",
    pathGate: "#5c3a1c",
    selection: "#9cc0ff",
    selectionFill: "#9cc0ff33",
    fault: "#ff7ab2",
    deadSpace: "#c9a63c",
    tones: {
      plain: "#a3aec1",
      guide: "#45d0ab",
      first: "#6fb0ff",
      second: "#ffa04d",
      focus: "#dd9bff",
    },
    slackRamp: ["#b4570f", "#84491f", "#4d3f37", "#2c3b54", "#274a82"],
    typedSites: ["#12161d", "#14241f", "#2a2018", "#261c2f"],
    typedCells: ["#3d5075", "#1f6b55", "#8a531c", "#6d4288"],
    heat: [214, 160, 255],
  },
};

/** @typedef {typeof PALETTES.light} Palette */

/** On gates coloured by slack, an orange path would be lost. @param {Palette} palette @param {{ slack: boolean }} layers */
export const pathColour = (palette, layers) => (layers.slack ? palette.text : palette.path);

export const MONOSPACE = 'ui-monospace, "SF Mono", Menlo, Consolas, "Liberation Mono", monospace';

/** The upper ends of the slack colours' bands, as shares of the critical delay. */
export const SLACK_BANDS = [0.05, 0.15, 0.3, 0.5, Infinity];

/** @param {number} slack @param {number} delay */
export const slackBand = (slack, delay) =>
  SLACK_BANDS.findIndex((max) => slack <= max * (delay || 1));
