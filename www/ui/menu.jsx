// A button that opens a list of buttons or switches.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "./controls.jsx";

/** @import { ComponentChildren as Children } from "preact" */

const EDGE = 8;
/** The arrow keys go from item to item. A small button beside one is reached with Tab. */
const REACHABLE = "summary, :enabled:not(details:not([open]) *, .recent-entry > .icon)";

/** What it holds is drawn only while it is open. @param {{ id: string, label?: string, name?: string, children: Children }} props */
export function Menu({ id, label, name, children }) {
  const [isOpen, setOpen] = useState(false);
  const menu = useRef(/** @type {HTMLDivElement | null} */ (null));
  const list = useRef(/** @type {HTMLDivElement | null} */ (null));

  function close() {
    if (list.current?.contains(document.activeElement))
      menu.current?.querySelector("button")?.focus();
    setOpen(false);
  }

  useLayoutEffect(() => {
    const [whole, items] = [menu.current, list.current];
    if (!whole || !items) return undefined;
    const stop = new AbortController();
    const observer = new ResizeObserver(() => {
      const room = document.documentElement.clientWidth - EDGE - whole.getBoundingClientRect().left;
      items.style.left = `${Math.min(0, room - items.offsetWidth)}px`;
    });
    observer.observe(items);
    const closeIfOutside = (/** @type {Event} */ event) =>
      event.composedPath().includes(whole) || setOpen(false);
    for (const type of ["pointerdown", "focusin"])
      addEventListener(type, closeIfOutside, { capture: true, signal: stop.signal });
    return () => {
      stop.abort();
      observer.disconnect();
    };
  }, [isOpen]);

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1, Escape: 0 }[event.key];
    if (step === undefined || !list.current) return;
    event.preventDefault();
    if (!step) return close();
    const items = /** @type {HTMLElement[]} */ ([...list.current.querySelectorAll(REACHABLE)]);
    const at = items.findIndex((item) => item === document.activeElement);
    items.at((at < 0 && step < 0 ? -1 : at + step) % items.length)?.focus();
  }

  /** @param {Event} event */
  const closeIfPicked = ({ target }) =>
    target instanceof Element && target.closest(".item") && close();
  return (
    <div class="menu" ref={menu} onKeyDown={onKeyDown}>
      <Button
        label={label}
        id={id}
        aria-label={name}
        title={name}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      />
      {isOpen && (
        <div class="menu-list" id={`${id}-menu`} ref={list} onClick={closeIfPicked}>
          {children}
        </div>
      )}
    </div>
  );
}

/** @param {{ label: Children, note?: string, class?: string } & import("./controls.jsx").ButtonProps} props */
export const MenuItem = ({ label, note, class: className = "", ...rest }) => (
  <Button class={`item ${className}`} {...rest}>
    <span>{label}</span>
    {(rest.whyNot || note) && <small>{rest.whyNot || note}</small>}
  </Button>
);

/**
 * Items that are each a label, a note, an action, and any reason why that cannot be done now.
 * @param {{ items: ([string, string, () => unknown, (string | false)?] | false | undefined)[] }} props
 */
export const MenuItems = ({ items }) =>
  items
    .filter((item) => Array.isArray(item))
    .map(([label, note, onClick, whyNot]) => (
      <MenuItem key={label} label={label} note={note} onClick={onClick} whyNot={whyNot} />
    ));

/** @param {{ heading: string, id?: string, children: Children }} props */
export const MenuGroup = ({ heading, id, children }) => (
  <div role="group" id={id} aria-label={heading}>
    <p class="menu-heading">{heading}</p>
    {children}
  </div>
);
