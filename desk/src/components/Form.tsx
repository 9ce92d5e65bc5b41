import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { save } from "../api/client";
import { useAction } from "../api/live";
import { readPrice, sentenceCase } from "../text/format";
import { Failure } from "./Loaded";

interface FormProps {
  submit: string;
  onSubmit: (form: HTMLFormElement) => Promise<unknown>;
  /** False while there is nothing fit to send. */
  ready?: boolean;
  /** Enter in a field moves to the button instead of pressing it, for an act that cannot be taken back. */
  deliberate?: boolean;
  /** The button is red. */
  danger?: boolean;
  beside?: ComponentChildren;
  children?: ComponentChildren;
}

/** Sends once, and on a refusal shows the cause and keeps what was typed. */
export function Form({ submit, onSubmit, ready = true, deliberate, danger, beside, children }: FormProps) {
  const action = useAction();
  const send = (event: Event & { currentTarget: HTMLFormElement }) => {
    const form = event.currentTarget;
    event.preventDefault();
    if (ready) action.run(() => onSubmit(form));
  };
  const press = (event: KeyboardEvent & { currentTarget: HTMLFormElement }) => {
    if (
      deliberate &&
      event.key === "Enter" &&
      event.target instanceof HTMLInputElement &&
      event.target.type !== "file"
    ) {
      event.preventDefault();
      event.currentTarget.querySelector<HTMLElement>("[type=submit]")?.focus();
    }
  };
  return (
    <form onSubmit={send} onKeyDown={press}>
      {children}
      <Failure of={action.error} />
      <div class="buttons">
        <button type="submit" class={danger ? "primary danger" : "primary"} aria-disabled={!ready || action.busy}>
          {action.busy ? "Sending…" : submit}
        </button>
        {beside}
      </div>
    </form>
  );
}

export function Field({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: ComponentChildren;
  children: ComponentChildren;
}) {
  return (
    <div class="field">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: The control is among the children. */}
      <label>
        <span>{label}</span>
        {children}
      </label>
      {hint && <small>{hint}</small>}
    </div>
  );
}

export interface InputBinding<T extends string = string> {
  value: T;
  onInput: (event: { currentTarget: { value: string } }) => void;
}

/** State to spread on an input, a select or a textarea. */
export function useInput<T extends string = string>(initial: NoInfer<T>): InputBinding<T> {
  const [value, set] = useState(initial);
  return { value, onInput: event => set(event.currentTarget.value as T) };
}

/** State for a list of like rows of fields. Each field is labelled as "Name of member 2". */
export function useRows<Row extends { [Part in keyof Row]: string }>(noun: string, initial: Row[]) {
  const [rows, setRows] = useState(initial);
  return {
    rows,
    add: (row: Row) => setRows([...rows, row]),
    remover: (index: number) => (
      <button
        type="button"
        class="quiet"
        aria-label={`Remove ${noun} ${index + 1}`}
        onClick={() => setRows(rows.toSpliced(index, 1))}
      >
        ✕
      </button>
    ),
    bind: <Part extends keyof Row & string>(row: Row, index: number, part: Part) => ({
      "aria-label": `${sentenceCase(part)} of ${noun} ${index + 1}`,
      value: row[part],
      onInput: (event: { currentTarget: { value: string } }) =>
        setRows(rows.with(index, { ...row, [part]: event.currentTarget.value })),
    }),
  };
}

export function Choice<T extends string>({
  options,
  ...binding
}: InputBinding<T> & { options: Record<T, string>; "aria-label"?: string }) {
  return (
    <select {...binding}>
      {Object.entries<string>(options).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function PriceInput(
  props: InputBinding & { required?: boolean; "aria-label"?: string; placeholder?: string; onFocus?: () => void },
) {
  const invalid = props.value.trim() !== "" && readPrice(props.value) === null;
  return <input class="price" inputMode="decimal" autocomplete="off" aria-invalid={invalid} {...props} />;
}

export function requirePrice(text: string): number {
  const price = readPrice(text);
  if (price === null) throw new Error(`“${text}” is not a price. Give dollars to four places at most, such as 2.35.`);
  return price;
}

export function NoteField({
  label = "Note",
  hint,
  ...binding
}: InputBinding & { label?: string; hint?: string; required?: boolean }) {
  return (
    <Field label={label} hint={hint}>
      <textarea rows={2} maxLength={4000} {...binding} />
    </Field>
  );
}

export function Tabs<T extends string>({
  label,
  options,
  value,
  onPick,
}: {
  label: string;
  options: Record<T, string>;
  value: T;
  onPick: (value: T) => void;
}) {
  return (
    <fieldset class="tabs" aria-label={label}>
      {Object.entries<string>(options).map(([key, text]) => (
        <button key={key} type="button" aria-pressed={key === value} onClick={() => onPick(key as T)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}

/** A button that makes one call, and shows its refusal beside it. */
export function ActButton({
  act,
  primary,
  children,
}: {
  act: () => Promise<unknown>;
  primary?: boolean;
  children: ComponentChildren;
}) {
  const action = useAction();
  return (
    <>
      <button
        type="button"
        class={primary ? "primary" : undefined}
        aria-disabled={action.busy}
        aria-busy={action.busy}
        onClick={() => action.run(act)}
      >
        {children}
      </button>
      {action.error && (
        <span class="refused" role="alert">
          {action.error.message}
        </span>
      )}
    </>
  );
}

export function Export({
  name,
  read,
  label = "Export CSV",
}: {
  name: string;
  read: () => Promise<Blob>;
  label?: string;
}) {
  return <ActButton act={async () => save(await read(), name)}>{label}</ActButton>;
}
