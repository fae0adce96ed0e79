// The editor of the netlist's files. It keeps no past of its own: Undo is the design's.

import { defaultKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { computed, signal } from "@preact/signals";
import { sleep } from "../lib/async.js";
import { whenChanged } from "../lib/signals.js";
import { diagnostics, isFaulty } from "../state/derived.js";
import { files, lineage } from "../state/design.js";
import { MAX_EDITED_LENGTH, editFile, takePaste } from "../state/editing.js";
import { fail } from "../state/notices.js";
import { clicked, inspected, sourceOf } from "../state/view.js";
import styles from "../styles/editor.css" with { type: "text" };
import { highlighting } from "./highlighting.js";

/** @import { Text } from "@codemirror/state" */
/** @import { ViewUpdate } from "@codemirror/view" */
/** @import { Diagnostic } from "#bindings" */

const PREVIEW_LENGTH = 50_000;
/** A text is cut into lines this many characters at a time, so that the page stays responsive. */
const SLICE_LENGTH = 250_000;
const PLACEHOLDER = "Paste or type a netlist:\n\ng1 3 10\ng2 8 3\ng3 6 6";

const chosenFile = signal({ lineage: lineage.peek(), name: "" });

/** That of the first file, where none has the name. @param {string | undefined} name */
function indexOfFile(name) {
  const index = files.value.findIndex((file) => file.name === name);
  return Math.max(index, 0);
}

/** The index of the file that is in the editor. */
export const openFile = computed(() =>
  chosenFile.value.lineage === lineage.value ? indexOfFile(chosenFile.value.name) : 0,
);
const file = computed(() => files.value[openFile.value]);

/** @param {number} index */
export function showFile(index) {
  chosenFile.value = { lineage: lineage.peek(), name: files.peek()[index]?.name };
}

/** @type {import("@codemirror/state").StateEffectType<number | null>} */
const markLine = StateEffect.define();
const markedLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const at = effects.find((effect) => effect.is(markLine))?.value;
    if (at === undefined) return marks.map(changes);
    return Decoration.set(at === null ? [] : Decoration.line({ class: "marked" }).range(at));
  },
  provide: (field) => EditorView.decorations.from(field),
});

const extensions = [
  [lineNumbers(), keymap.of(defaultKeymap), highlighting, markedLine, placeholder(PLACEHOLDER)],
  EditorView.contentAttributes.of({ "aria-label": "Netlist", tabindex: "0" }),
  EditorView.domEventHandlers({
    paste: (event) => takePaste(event.clipboardData?.getData("text/plain") ?? ""),
  }),
  EditorView.updateListener.of(onUpdate),
];

export const editorElement = Object.assign(document.createElement("div"), { id: "editor" });
// In a shadow root style sheets are adopted, which a strict CSP allows.
const root = editorElement.attachShadow({ mode: "open" });
const view = new EditorView({ root, parent: root });
/** What the editor holds. Its own line ends may differ from the text's. */
let held = {
  lineage: /** @type {unknown} */ (null),
  name: "",
  text: /** @type {string | null} */ (null),
};
let loading = new AbortController();

export function startEditor() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  file.subscribe(show);
  diagnostics.subscribe(underline);
  const source = (/** @type {typeof inspected} */ { value }) =>
    value && !isFaulty.value ? sourceOf(value) : undefined;
  // A click leads to another file, but a pointer that only passes over gates does not.
  whenChanged(
    () => source(clicked)?.file,
    (index) => index !== undefined && showFile(index),
  );
  whenChanged(
    () => (source(inspected)?.file === openFile.value ? source(inspected)?.line : undefined),
    mark,
  );
}

export const focusEditor = () => requestAnimationFrame(() => view.focus());

/** @param {ViewUpdate} update */
function onUpdate({ docChanged, state, transactions: [first], changes }) {
  if (!docChanged || first.annotation(Transaction.remote)) return;
  let [kept, added] = [0, ""];
  changes.iterGaps((_from, _to, length) => (kept += length));
  if (first.isUserEvent("input.paste")) changes.iterChanges((...change) => (added += change[4]));
  const text = (held.text = state.doc.toString());
  editFile(openFile.value, text, { kept, pasted: added });
}

/** @param {import("#bindings").NetlistFile} file */
function show({ name, text }) {
  const old = held;
  held = { lineage: lineage.value, name, text };
  if (text === old.text) return;
  loading.abort();
  const isEdit = old.lineage === held.lineage && old.name === name && !view.state.readOnly;
  if (isEdit && text.length <= MAX_EDITED_LENGTH) return rewrite(text);
  view.scrollDOM.scrollTo(0, 0);
  load(text, (loading = new AbortController()).signal).catch(fail);
}

/** A long text shows its start at once, and can be edited when all of it is in. @param {string} text @param {AbortSignal} signal */
async function load(text, signal) {
  const isShort = text.length <= SLICE_LENGTH;
  setDocument(isShort ? text : text.slice(0, PREVIEW_LENGTH), !isShort);
  if (isShort || text.length > MAX_EDITED_LENGTH) return;
  let doc = view.state.toText("");
  // Each slice ends with a whole line, so that no CR is parted from its LF.
  for (let from = 0, to; from < text.length; from = to) {
    to = text.indexOf("\n", from + SLICE_LENGTH) + 1 || text.length;
    doc = doc.append(view.state.toText(text.slice(from, to)));
    await sleep(0, signal);
  }
  setDocument(doc, false);
}

/** @param {string | Text} doc @param {boolean} isReadOnly */
function setDocument(doc, isReadOnly) {
  view.setState(
    EditorState.create({ doc, extensions: [extensions, EditorState.readOnly.of(isReadOnly)] }),
  );
  // Typing goes on after a text that was pasted here.
  if (view.hasFocus) view.dispatch({ selection: { anchor: view.state.doc.length } });
  // Off screen, CodeMirror measures its lines only when it has somewhere to scroll to. Until then
  // it spaces the line numbers by a guess.
  view.dispatch({ effects: view.scrollSnapshot() });
  underline();
}

/** Changes only what differs, and leaves the cursor there. @param {string} text */
function rewrite(text) {
  const [old, next] = [view.state.doc.toString(), view.state.toText(text).toString()];
  const shorter = Math.min(old.length, next.length);
  let [from, tail] = [0, 0];
  while (from < shorter && old[from] === next[from]) from++;
  while (from + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from, to: old.length - tail, insert: next.slice(from, next.length - tail) },
    annotations: Transaction.remote.of(true),
    ...(view.hasFocus && { selection: { anchor: next.length - tail }, scrollIntoView: true }),
  });
}

function underline() {
  const { state } = view;
  const marks = diagnostics.value
    .filter(
      (it) => it.line > 0 && it.line <= state.doc.lines && indexOfFile(it.file) === openFile.value,
    )
    .map(({ severity, message, fix, ...where }) => ({
      ...rangeOf(state.doc, where),
      severity,
      message: fix ? `${message}: ${fix}` : message,
    }));
  // The list of errors takes room from the editor, and must not hide the line being typed.
  view.dispatch(setDiagnostics(state, marks), {
    scrollIntoView: view.hasFocus && marks.length > 0,
  });
}

/** Selects what a diagnostic is about. @param {Diagnostic} diagnostic */
export function goToDiagnostic(diagnostic) {
  showFile(indexOfFile(diagnostic.file));
  if (diagnostic.line < 1 || diagnostic.line > view.state.doc.lines) return;
  const { from, to } = rangeOf(view.state.doc, diagnostic);
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}

/** Marks a line and scrolls the editor, but never the page, to it. @param {number | undefined} line */
function mark(line) {
  const at = line && line <= view.state.doc.lines ? view.state.doc.line(line).from : null;
  view.dispatch({ effects: markLine.of(at) });
  if (at === null) return;
  const [{ top, bottom }, scroller] = [view.lineBlockAt(at), view.scrollDOM];
  const isInView =
    top >= scroller.scrollTop && bottom <= scroller.scrollTop + scroller.clientHeight;
  if (!isInView) scroller.scrollTop = top - scroller.clientHeight / 2;
}

/** The engine counts characters, and the editor UTF-16 units. @param {Text} doc @param {Pick<Diagnostic, "line" | "column" | "length">} where */
function rangeOf(doc, { line, column, length }) {
  const { from, to, text } = doc.line(line);
  if (!column) return { from, to };
  const unitsIn = (/** @type {number} */ count) =>
    /[\ud800-\udbff]/.test(text)
      ? [...text].slice(0, count).join("").length
      : Math.min(count, text.length);
  return { from: from + unitsIn(column - 1), to: from + unitsIn(column - 1 + length) };
}
