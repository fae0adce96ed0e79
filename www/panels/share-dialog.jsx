// The Share dialog: the link, the code that embeds it, a QR code for a room to scan, and the lab.

import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { encode } from "uqr";
import { isSingleFile } from "../lib/assets.js";
import { copyText } from "../lib/clipboard.js";
import { number } from "../lib/format.js";
import { MAX_LINK, addressOf } from "../state/address.js";
import { design, isByHand, lab } from "../state/design.js";
import { labSpec, removeLab } from "../state/labs.js";
import { fail } from "../state/notices.js";
import { hasVisitor } from "../state/visitor.js";
import { engine, exportWorker } from "../state/workers.js";
import { showDialog } from "../state/workspace.js";
import { Button, Dialog, Mounted } from "../ui/controls.jsx";
import { useAnswer } from "../ui/hooks.js";
import { currentFragment, drawbackOf, saveProject, whyNoPicture } from "./exports.js";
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
    : `Share ${design.value.name}`;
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

async function links() {
  const fragment = await currentFragment();
  const start = lab.value && { ...lab.value.handedOut, lab: lab.value };
  if (!start || !labSpec.value) return { fragment };
  const { rows } = await exportWorker.evaluate(labSpec.value, (it) => it.checkDesign(start));
  return {
    fragment,
    handout: addressOf(await engine.call((it) => it.writeLink(start))),
    isSolved: rows[0].goalMet,
  };
}

/** @param {{ onEdit: () => void }} props */
function Ways({ onEdit }) {
  const answer = useAnswer(links, [design.value], (error) => {
    close();
    fail(error);
  });
  if (!answer) return <p class="hint">Writing the link…</p>;
  const { fragment, handout, isSolved } = answer;
  const link = addressOf(fragment);
  const contents = handout
    ? "the lab, and the layout as it is now"
    : "the netlist, the options and the layout";
  const canOpen = link.length <= MAX_LINK;
  // A file on this disk can be neither embedded in a site nor opened on a phone.
  const isOnWeb = canOpen && !(isSingleFile && location.protocol === "file:");
  const hasCode = isOnWeb && link.length <= MAX_QR_LENGTH;
  const embedded = `For a course page: the layout${isByHand.value ? " and its main figure" : ", its main figure and Place"}.`;
  const edit = (
    <Button label={handout ? "Edit" : "Make a lab"} whyNot={whyNoPicture.value} onClick={onEdit} />
  );
  return (
    <div id="share-ways">
      {/* A teacher who projects the code must know that it has a solution in it. */}
      {hasCode && (
        <QrCode
          link={link}
          what={handout && handout !== link ? "the lab, with your work so far," : "this design"}
        />
      )}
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
        <Way title="Link" note={`It ${drawbackOf(link) || `holds ${contents}`}.`}>
          {canOpen && <Copyable what="link" text={link} />}
        </Way>
        {isOnWeb && (
          <Way title="Embed code" note={embedded}>
            <Copyable
              what="embed code"
              text={embedCode(addressOf(fragment, "?embed"), design.value.name)}
            />
          </Way>
        )}
        <Way title="Project file" note="The same as the link, at any size.">
          <Button
            label="Save a project file"
            onClick={() => {
              close();
              saveProject();
            }}
          />
        </Way>
        {handout ? (
          <LabWay handout={handout} isUntouched={handout === link} edit={edit} />
        ) : (
          <Way
            title="Lab"
            note="For teachers: add a title, instructions and a goal, and mark what comes back."
          >
            {edit}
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

/** @param {{ handout: string, isUntouched: boolean, edit: Children }} props `handout` is the link to the lab as it was set. */
function LabWay({ handout, isUntouched, edit }) {
  const canOpen = handout.length <= MAX_LINK;
  const worked =
    "The design has been worked on since. This link holds the lab as it was set, to hand out.";
  const ready = "It is ready to hand out, by the link or the project file.";
  return (
    <Way
      title="Lab"
      note={isUntouched ? ready : canOpen ? worked : "Press Restart before you hand it out."}
    >
      {canOpen && !isUntouched && <Copyable what="link to hand out" text={handout} />}
      <div class="buttons">
        {canOpen && (
          <Button
            label="Preview as a student"
            onClick={() => window.open(handout, "_blank", "noopener")}
          />
        )}
        {edit}
        <Button
          label="Remove"
          class="quiet"
          onClick={() => {
            close();
            removeLab();
          }}
        />
      </div>
    </Way>
  );
}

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
  return `<iframe src="${escaped(address)}" width="640" height="480" title="${escaped(title)}"></iframe>`;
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
