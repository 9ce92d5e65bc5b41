import { useEffect, useState } from "preact/hooks";
import { Dialog } from "../components/Dialog";
import { Facts } from "../components/Panel";
import { go, to } from "./navigation";
import type { Section } from "./sections";

const FOCUSABLE = "a, button, input";

/** The desk's shortcuts, and the list of them. None acts while somebody is typing, and none changes anything. */
export function Keyboard({ sections }: { sections: Section[] }) {
  const [shown, show] = useState(false);
  useEffect(() => {
    let previous = "";
    const press = (event: KeyboardEvent) => {
      const target = event.target instanceof HTMLElement ? event.target : document.body;
      const typing = target.matches("textarea, select, input:not([type=checkbox]), dialog *");
      if (event.key === "Escape" && typing && !target.closest("dialog")) target.blur();
      if (event.ctrlKey || event.metaKey || event.altKey || typing) return;
      const section = previous === "g" ? sections.find(each => each.key === event.key) : undefined;
      const arrows = target.closest("tbody")
        ? { ArrowDown: () => step(target, 1), ArrowUp: () => step(target, -1) }
        : {};
      const actions: Record<string, (() => void) | undefined> = {
        ...arrows,
        j: () => step(target, 1),
        k: () => step(target, -1),
        p: () => focus(".pricing .picked input", ".pricing input"),
        "/": () => focus("#find"),
        "?": () => show(true),
      };
      const action = section ? () => go(to([section.path])) : actions[event.key];
      previous = event.key;
      if (action) {
        event.preventDefault();
        action();
      }
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [sections.map(each => each.key).join()]);

  return (
    <>
      <button type="button" class="quiet" onClick={() => show(true)} aria-label="Keyboard shortcuts">
        ?
      </button>
      {shown && (
        <Dialog title="Keyboard" onClose={() => show(false)}>
          <Facts
            items={[
              [
                "Next and previous row",
                <>
                  <kbd>j</kbd> <kbd>k</kbd> or <kbd>↓</kbd> <kbd>↑</kbd>
                </>,
              ],
              [
                "Open or select the row",
                <>
                  <kbd>Enter</kbd> <kbd>Space</kbd>
                </>,
              ],
              ["Enter a price", <kbd>p</kbd>],
              [
                "Step through a chart’s quotes",
                <>
                  <kbd>←</kbd> <kbd>→</kbd>
                </>,
              ],
              ["Find a trade or a case", <kbd>/</kbd>],
              ["Leave a field", <kbd>Esc</kbd>],
              ...sections.map(
                ({ title, key }) =>
                  [
                    title,
                    <>
                      <kbd>g</kbd> <kbd>{key}</kbd>
                    </>,
                  ] as const,
              ),
            ]}
          />
        </Dialog>
      )}
    </>
  );
}

function focus(...selectors: string[]): void {
  selectors
    .map(selector => document.querySelector<HTMLElement>(selector))
    .find(Boolean)
    ?.focus();
}

function step(from: HTMLElement, by: number): void {
  const rows = [...document.querySelectorAll("main .navigable tbody tr")].filter(row => row.querySelector(FOCUSABLE));
  const here = rows.findIndex(row => row.contains(from));
  const start = here >= 0 ? here : rows.findIndex(row => row.classList.contains("picked"));
  rows[Math.max(0, start + by)]?.querySelector<HTMLElement>(FOCUSABLE)?.focus();
}
