import type { ComponentChildren } from "preact";
import type { Label } from "../text/labels";

interface Titled {
  title: ComponentChildren;
  aside?: ComponentChildren;
  children?: ComponentChildren;
}

/** A page's title, with a line about it and its tools. */
export function Heading({ title, aside, children }: Titled) {
  return (
    <div class="heading">
      <h1>{title}</h1>
      {aside && <span class="muted">{aside}</span>}
      <div class="tools">{children}</div>
    </div>
  );
}

/** @param urgent It holds something that waits for the reader. */
export function Panel({
  title,
  aside,
  tools,
  urgent,
  children,
}: Titled & { tools?: ComponentChildren; urgent?: boolean }) {
  return (
    <section class={urgent ? "panel urgent" : "panel"}>
      <div class="panel-head">
        <h2>{title}</h2>
        {!!aside && <span class="muted">{aside}</span>}
        <div class="tools">{tools}</div>
      </div>
      {children}
    </section>
  );
}

export type Fact = readonly [name: string, value: ComponentChildren];

/** Names and values. A fact with no value is left out. */
export function Facts({ items, across }: { items: Fact[]; across?: boolean }) {
  return (
    <dl class={across ? "facts across" : "facts"}>
      {items
        .filter(([, value]) => value != null && value !== false)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Badge({ of: [text, tone] }: { of: Label }) {
  return <span class={`badge ${tone}`}>{text}</span>;
}

export interface TimelineEntry {
  at: string;
  text: ComponentChildren;
}

export function Timeline({ entries }: { entries: TimelineEntry[] }) {
  return (
    <ol class="timeline">
      {entries.map((entry, index) => (
        <li key={index}>
          <time>{entry.at}</time>
          <span>{entry.text}</span>
        </li>
      ))}
    </ol>
  );
}
