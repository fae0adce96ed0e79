// Buttons, and the other small parts that panels are made of.

import { useLayoutEffect, useRef } from "preact/hooks";
import { tell } from "../state/notices.js";

/** @import { ComponentChildren as Children } from "preact" */
/** @typedef {string | false | undefined} Reason */

/**
 * @typedef {object} ButtonProps
 * @property {() => unknown} onClick
 * @property {Children} [label] What it holds, where that is short.
 * @property {Reason} [whyNot] A button is disabled only by a reason, which it gives when pointed at or pressed.
 */

/** @param {ButtonProps & Omit<import("preact").ButtonHTMLAttributes, "onClick" | "disabled">} props */
export const Button = ({ label, children = label, onClick, whyNot, title, ...rest }) => (
  <button
    type="button"
    {...rest}
    title={whyNot || title}
    aria-disabled={whyNot ? true : undefined}
    onClick={() => (whyNot ? tell(whyNot) : onClick())}
  >
    {children}
  </button>
);

const ICONS = {
  undo: "M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
  redo: "m10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  help: "M5.2 5.5a2.8 2.8 0 1 1 4.2 2.4c-.9.5-1.4 1-1.4 2.1M8 13v.1",
  close: "m4 4 8 8M12 4l-8 8",
  minus: "M3 8h10",
  plus: "M3 8h10M8 3v10",
};

/** @param {ButtonProps & { icon: keyof ICONS, label: string, title?: string }} props */
export const IconButton = ({ icon, label, title = label, ...rest }) => (
  <Button class="icon" aria-label={label} title={title} {...rest}>
    <svg viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[icon]} />
    </svg>
  </Button>
);

/** @param {{ label: string, isOn: boolean, onChange: (isOn: boolean) => unknown, whyNot?: Reason }} props */
export const Switch = ({ label, isOn, onChange, whyNot }) => (
  <label class="switch" title={whyNot || undefined}>
    <input
      type="checkbox"
      checked={isOn}
      disabled={Boolean(whyNot)}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
    {label}
    {whyNot && <small>{whyNot}</small>}
  </label>
);

/**
 * A part that is shown when asked for, and stays as it was left.
 * @param {{ label: string, choice: { value: string, choose: (value: string) => void }, children: Children }} props
 */
export const Disclosure = ({ label, choice, children }) => (
  <details
    open={Boolean(choice.value)}
    onToggle={(event) => choice.choose(event.currentTarget.open ? "open" : "")}
  >
    <summary>{label}</summary>
    {children}
  </details>
);

/** It is open for as long as it is drawn. @param {{ id: string, title: string, onClose: () => void, children: Children }} props */
export function Dialog({ id, title, onClose, children }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  return (
    <dialog id={id} ref={dialog} aria-labelledby={`${id}-title`} onClose={onClose}>
      <div class="dialog-head">
        <h2 id={`${id}-title`}>{title}</h2>
        <Button label="Close" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}

/** @param {{ label: string, headings: string[], children: Children, footer?: Children }} props */
export const Table = ({ label, headings, children, footer }) => (
  <table aria-label={label}>
    <thead>
      <tr>{headings.map((text) => (text ? <th scope="col">{text}</th> : <td />))}</tr>
    </thead>
    <tbody>{children}</tbody>
    {footer && <tfoot>{footer}</tfoot>}
  </table>
);

/**
 * Its first cell is its heading. In a row that can be clicked that is a button, so that the keyboard reaches it.
 * @param {{ cells: Children[] } & import("preact").HTMLAttributes<HTMLTableRowElement>} props
 */
export const Row = ({ cells: [heading, ...cells], ...rest }) => (
  <tr {...rest}>
    <th scope="row">
      {rest.onClick ? (
        <button type="button" class="link">
          {heading}
        </button>
      ) : (
        heading
      )}
    </th>
    {cells.map((cell) => (
      <td>{cell}</td>
    ))}
  </tr>
);

/** Puts an element that is drawn by other means in the page. @param {{ element: Element }} props */
export function Mounted({ element }) {
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => holder.current?.replaceChildren(element), [element]);
  return <div class="mounted" ref={holder} />;
}

/**
 * While it is held it keeps its height, so that the controls under it stay under the pointer.
 * @param {{ isHeld: boolean, children: Children }} props
 */
export function Steady({ isHeld, children }) {
  const box = useRef(/** @type {HTMLDivElement | null} */ (null));
  const height = isHeld && box.current?.getBoundingClientRect().height;
  return (
    <div
      class="steady-box"
      ref={box}
      style={height ? { height: `${height}px`, overflow: "clip" } : {}}
    >
      {children}
    </div>
  );
}

/** A button that saves something as a kind of file. @param {{ kind: string, what: string } & ButtonProps} props */
export const Saver = ({ kind, what, ...rest }) => (
  <Button label={kind} aria-label={`Save ${kind}: ${what}`} {...rest} />
);

/** Text of the page's own, in which each `*term*` is bold. @param {string} text */
export const prose = (text) =>
  text.split("*").map((part, index) => (index % 2 ? <b>{part}</b> : part));
