// The Share dialog: the link, the code that embeds it, a QR code for a room to scan, and the lab.

import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { encode } from "uqr";
import { isSingleFile } from "../lib/assets.js";
import { copyText } from "../lib/clipboard.js";
import { number } from "../lib/format.js";
import { MAX_LINK, addressOf } from "../state/address.js";
import { handoutOf } from "../state/derived.js";
import { design, isStudying, lab } from "../state/design.js";
import { hasWork, labSpec, removeLab } from "../state/labs.js";
import { fail } from "../state/notices.js";
import { hasVisitor } from "../state/visitor.js";
import { engine, exportWorker } from "../state/workers.js";
import { showDialog } from "../state/workspace.js";
import { Button, Dialog, Mounted } from "../ui/controls.jsx";
import { useAnswer } from "../ui/hooks.js";
import {
  contents,
  currentFragment,
  drawbackOf,
  saveHandout,
  saveProject,
  whyNoPicture,
} from "./exports.js";
import { LabForm } from "./lab-form.jsx";

/** @import { ComponentChildren as Children } from "preact" */

/** What the largest QR code holds, with the least error correction. A link is all ASCII. */
const MAX_QR_LENGTH = 2953;
/** The white margin that scanners need, in modules. */
const QUIET_ZONE = 4;
const COPIED_MS = 2000;

const close = () => showDialog("");

export function ShareDialog() {
  const [isEditing, setEditing] = useState(false);
  const title = isEditing
    ? lab.value
      ? "Edit the lab"
      : "Make a lab"
    : `Share ${lab.value ? `“${lab.value.title}”` : design.value.name}`;
  return (
    <Dialog id="share-dialog" title={title} onClose={close}>
      {isEditing ? (
        <LabForm onDone={() => setEditing(false)} />
      ) : (
        <Ways onEdit={() => setEditing(true)} />
      )}
    </Dialog>
  );
}

/** A teacher's dialog is about the lab to hand out, and has their solution apart. */
async function links() {
  const fragment = await currentFragment();
  const start = lab.value && !isStudying.value && handoutOf(lab.value);
  if (!start || !labSpec.value) return { fragment };
  const { goalMet } = await exportWorker.evaluate(labSpec.value, (it) => it.checkDesign(start));
  return {
    fragment: await engine.call((it) => it.writeLink(start)),
    solution: fragment,
    isSolved: goalMet,
  };
}

/** @param {() => unknown} act */
const closeAnd = (act) => () => {
  close();
  act();
};

/** @param {{ onEdit: () => void }} props */
function Ways({ onEdit }) {
  const answer = useAnswer(links, [design.value], (error) => {
    close();
    fail(error);
  });
  if (!answer) return <p class="hint">Writing the link…</p>;
  const { fragment, solution, isSolved } = answer;
  const link = addressOf(fragment);
  const canOpen = link.length <= MAX_LINK;
  // A file on this disk can be neither embedded in a site nor opened on a phone.
  const isOnWeb = canOpen && !(isSingleFile && location.protocol === "file:");
  const hasCode = isOnWeb && link.length <= MAX_QR_LENGTH;
  const held = solution ? "the lab as it was set, with no solution" : contents.value;
  const drawback = drawbackOf(link);
  const embedded = solution ? "the lab to hand out" : "the layout, its main figure and Place";
  const scanned = solution ? "the lab, with no solution," : lab.value ? "your work" : "this design";
  return (
    <div id="share-ways">
      {hasCode && <QrCode link={link} what={scanned} />}
      <div>
        {isSolved && (
          <section role="alert">
            <h3 class="doubtful">The lab's start already meets its goal</h3>
            <p class="hint">
              Students would pass without a move. Press Edit, and lower the goal value or choose
              another start.
            </p>
          </section>
        )}
        {hasVisitor.value && (
          <Way
            title="Another layout is on show"
            note="What you share here holds your own. To share the other, press Keep it first."
          />
        )}
        <Way
          title={solution ? "The lab to hand out" : "Link"}
          note={`It holds ${held}.${drawback && ` It ${drawback}.`}`}
        >
          {canOpen && <Copyable what={solution ? "link to hand out" : "link"} text={link} />}
          {solution && <LabButtons link={canOpen ? link : ""} onEdit={onEdit} />}
        </Way>
        {isOnWeb && !isStudying.value && (
          <Way title="Embed code" note={`For a course page: ${embedded}.`}>
            <Copyable
              what="embed code"
              text={embedCode(addressOf(fragment, "?embed"), lab.value?.title ?? design.value.name)}
            />
          </Way>
        )}
        <Way
          title="Project file"
          note={`The same as the link${solution ? " to hand out" : ""}, at any size.`}
        >
          <Button
            label="Save a project file"
            onClick={closeAnd(solution ? saveHandout : saveProject)}
          />
        </Way>
        {solution && hasWork(design.value) && <Solution link={addressOf(solution)} />}
        {!lab.value && (
          <Way
            title="Lab"
            note="For teachers: add a title, instructions and a goal, and mark what comes back."
          >
            <Button label="Make a lab" whyNot={whyNoPicture.value} onClick={onEdit} />
          </Way>
        )}
        {isOnWeb && !hasCode && (
          <Way
            title="QR code"
            note={`A QR code holds ${number(MAX_QR_LENGTH)} characters, which is too few for this link.`}
          />
        )}
      </div>
    </div>
  );
}

/** @param {{ link: string, onEdit: () => void }} props */
const LabButtons = ({ link, onEdit }) => (
  <div class="buttons">
    {link && (
      <Button
        label="Preview as a student"
        onClick={() => window.open(link, "_blank", "noopener")}
      />
    )}
    <Button label="Edit" whyNot={whyNoPicture.value} onClick={onEdit} />
    <Button label="Remove" class="quiet" onClick={closeAnd(removeLab)} />
  </div>
);

/** @param {{ link: string }} props */
const Solution = ({ link }) => (
  <Way title="Your solution" note="The lab with your layout in it. Do not hand this out.">
    {link.length <= MAX_LINK ? (
      <Copyable what="link to your solution" text={link} />
    ) : (
      <Button label="Save your solution" onClick={closeAnd(saveProject)} />
    )}
  </Way>
);

/** @param {{ title: string, note: string, children?: Children }} props */
const Way = ({ title, note, children }) => (
  <section>
    <h3>{title}</h3>
    <p class="hint">{note}</p>
    {children}
  </section>
);

/** A box of text, and a button that copies it. @param {{ what: string, text: string }} props */
function Copyable({ what, text }) {
  const [isCopied, setCopied] = useState(false);
  const box = useRef(/** @type {HTMLInputElement | null} */ (null));
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), COPIED_MS);
    return () => clearTimeout(timer);
  }, [isCopied]);
  // Where the browser refuses, the text is left selected for Ctrl+C.
  const copy = async () => ((await copyText(text)) ? setCopied(true) : box.current?.focus());
  return (
    <>
      <input
        type="text"
        readOnly
        ref={box}
        value={text}
        aria-label={`The ${what}`}
        onFocus={() => box.current?.select()}
      />
      <Button label={isCopied ? "Copied" : "Copy"} aria-label={`Copy the ${what}`} onClick={copy} />
      <span class="visually-hidden" role="status">
        {isCopied && `Copied the ${what}.`}
      </span>
    </>
  );
}

/** @param {string} address @param {string} title */
function embedCode(address, title) {
  const escaped = (/** @type {string} */ text) =>
    text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  // A lab's card needs room beside the canvas.
  const [width, height] = lab.value ? [800, 560] : [640, 480];
  return `<iframe src="${escaped(address)}" width="${width}" height="${height}" title="${escaped(title)}"></iframe>`;
}

/** @param {{ link: string, what: string }} props */
const QrCode = ({ link, what }) => (
  <figure>
    <Mounted element={useMemo(() => qrCanvas(link), [link])} />
    <figcaption>Scan to open {what} on a phone.</figcaption>
  </figure>
);

/** One pixel a module, and black on white in either theme, as scanners expect. @param {string} link */
function qrCanvas(link) {
  const { size, data } = encode(link, { ecc: "L", boostEcc: true, border: QUIET_ZONE });
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: size, height: size, role: "img", ariaLabel: "QR code" });
  const pixels = data.flat().flatMap((isDark) => (isDark ? [0, 0, 0, 255] : [255, 255, 255, 255]));
  canvas.getContext("2d")?.putImageData(new ImageData(Uint8ClampedArray.from(pixels), size), 0, 0);
  return canvas;
}
