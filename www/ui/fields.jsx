// The labelled controls that options and forms are made of.

import { useState } from "preact/hooks";
import { tell } from "../state/notices.js";

/** @import { ComponentChildren as Children } from "preact" */

/** @param {string} label */
const idOf = (label) => `option-${label.toLowerCase().replace(/\W+/g, "-")}`;

/** This scrolls it into view too. @param {string} label */
export const focusField = (label) => document.getElementById(idOf(label))?.focus();

/** Its label is for the `NumberBox` of the same name. @param {{ label: string, children: Children }} props */
export const Field = ({ label, children }) => (
  <div class="field">
    <label for={idOf(label)}>{label}</label>
    <div>{children}</div>
  </div>
);

/**
 * @template {string} Value
 * @param {{ label: string, choices: Partial<Record<Value | "", string>>, value: Value | undefined, onChange: (value: Value | undefined) => unknown }} props
 */
export function Choice({ label, choices, value, onChange }) {
  // An object lists keys that are numbers first, but the default leads.
  const entries = Object.entries(choices).sort(
    ([a], [b]) => Number(Boolean(a)) - Number(Boolean(b)),
  );
  return (
    <Field label={label}>
      <select
        id={idOf(label)}
        value={value ?? ""}
        onChange={(event) =>
          onChange(/** @type {Value} */ (event.currentTarget.value) || undefined)
        }
      >
        {entries.map(([key, text]) => (
          <option value={key}>{text}</option>
        ))}
      </select>
    </Field>
  );
}

/**
 * It shows the value that is in use, except while another is being typed. One that is out of range
 * is refused aloud, and the box goes back. An empty box stands for no value.
 * @param {{ label: string, value: number | undefined, onChange: (value: number | undefined) => unknown,
 *   min: number, max?: number, step?: "any", placeholder?: string | number, title?: string }} props
 */
export function NumberBox({ label, value, onChange, placeholder, ...limits }) {
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  /** @param {HTMLInputElement} box */
  function enter(box) {
    const refusal = box.validationMessage;
    setTyped(null);
    if (!refusal) return void onChange(box.value ? box.valueAsNumber : undefined);
    tell(`${label} was not changed. ${refusal}`);
    box.value = String(value ?? "");
  }
  return (
    <input
      type="number"
      id={idOf(label)}
      aria-label={label}
      placeholder={String(placeholder ?? "")}
      {...limits}
      value={typed ?? value ?? ""}
      onInput={(event) => setTyped(event.currentTarget.value)}
      onChange={(event) => enter(event.currentTarget)}
      onBlur={(event) => typed !== null && enter(event.currentTarget)}
    />
  );
}

/** @param {Parameters<typeof NumberBox>[0] & { children?: Children }} props */
export const NumberField = ({ children, ...box }) => (
  <Field label={box.label}>
    <NumberBox {...box} />
    {children}
  </Field>
);

/**
 * The browser checks its fields before it is sent.
 * @param {{ onSend: (values: Record<string, string>) => unknown } & import("preact").FormHTMLAttributes<HTMLFormElement>} props
 */
export function Form({ onSend, ...rest }) {
  /** @param {Event & { currentTarget: HTMLFormElement }} event */
  function onSubmit(event) {
    event.preventDefault();
    onSend(valuesOf(event.currentTarget));
  }
  return <form {...rest} onSubmit={onSubmit} />;
}

/** By the fields' names. @param {HTMLFormElement} form */
export const valuesOf = (form) =>
  /** @type {Record<string, string>} */ (Object.fromEntries(new FormData(form)));
