import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Empty } from "./Loaded";

export interface Column<T> {
  name: string;
  cell: (row: T) => ComponentChildren;
  /** A number sits to the right; text may wrap, and takes the spare width. */
  kind?: "number" | "text" | "narrow";
  /** In place of the name, which is then for screen readers. */
  head?: ComponentChildren;
}

interface Props<T> {
  label: string;
  rows: T[];
  columns: (Column<T> | false)[];
  keyOf: (row: T) => string | number;
  empty?: ComponentChildren;
  picked?: (row: T) => boolean;
  /** A click anywhere in the row. The row must also hold a link or button that does the same. */
  onPick?: (row: T) => void;
  /** Scrolls within a few rows' height. */
  short?: boolean;
}

export function Table<T>({ label, rows, columns, keyOf, empty, picked, onPick, short }: Props<T>) {
  const shown = columns.filter(column => column !== false);
  const click = (row: T) => (event: MouseEvent) => {
    const onControl = event.target instanceof Element && event.target.closest("a, button, input");
    if (!onControl && getSelection()?.isCollapsed) onPick?.(row);
  };
  const frame = useRef<HTMLDivElement>(null);
  const first = short && picked ? rows.find(picked) : undefined;
  useLayoutEffect(() => revealPicked(frame.current), [first && keyOf(first)]);
  if (rows.length === 0) return <Empty>{empty}</Empty>;

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: A box that scrolls must be within the keyboard's reach.
    // biome-ignore lint/a11y/useSemanticElements: A fieldset is for a form's controls.
    <div ref={frame} class={short ? "table short" : "table"} tabIndex={0} role="group" aria-label={label}>
      <table class={onPick ? "navigable" : undefined} aria-label={label}>
        <thead>
          <tr>
            {shown.map(({ name, kind, head }) => (
              <th key={name} scope="col" class={kind}>
                {head === undefined ? (
                  name
                ) : (
                  <>
                    <span class="screen-reader-only">{name}</span>
                    {head}
                  </>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(row => (
            <tr key={keyOf(row)} class={picked?.(row) ? "picked" : undefined} onClick={onPick && click(row)}>
              {shown.map(({ name, kind, cell }) => (
                <td key={name} class={kind}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

// Only the table scrolls: the reader may be typing elsewhere on the page.
function revealPicked(frame: HTMLElement | null): void {
  const row = frame?.querySelector<HTMLElement>(".picked");
  if (!frame || !row) return;
  const [least, most] = [row.offsetTop + row.offsetHeight - frame.clientHeight, row.offsetTop - row.offsetHeight];
  frame.scrollTop = Math.min(Math.max(frame.scrollTop, least), most);
}

export interface Cursor {
  after: string | null;
  page: number;
  forward: (next: string) => void;
  back: () => void;
}

/** A place in a list that the server pages. It returns to the start when the inputs change. */
export function useCursor(...inputs: unknown[]): Cursor {
  const key = JSON.stringify(inputs);
  const [state, setState] = useState({ key, cursors: [] as string[] });
  const cursors = state.key === key ? state.cursors : [];
  return {
    after: cursors.at(-1) ?? null,
    page: cursors.length + 1,
    forward: next => setState({ key, cursors: [...cursors, next] }),
    back: () => setState({ key, cursors: cursors.slice(0, -1) }),
  };
}

export function Pager({ cursor, next }: { cursor: Cursor; next: string | null | undefined }) {
  if (cursor.page === 1 && !next) return null;
  return (
    <span class="pager">
      <button type="button" aria-disabled={cursor.page === 1} onClick={cursor.back}>
        Previous
      </button>
      <span>Page {cursor.page}</span>
      <button type="button" aria-disabled={!next} onClick={() => next && cursor.forward(next)}>
        Next
      </button>
    </span>
  );
}

/** Pages a list that is already here. */
export function usePages<T>(all: T[], size: number, ...inputs: unknown[]): { rows: T[]; pager: ComponentChildren } {
  const cursor = useCursor(...inputs);
  const start = Math.min(Number(cursor.after), Math.max(0, Math.ceil(all.length / size) - 1) * size);
  const next = start + size < all.length ? String(start + size) : null;
  return { rows: all.slice(start, start + size), pager: <Pager cursor={cursor} next={next} /> };
}
