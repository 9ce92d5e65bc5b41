import type { ComponentChildren } from "preact";
import type { TapeSpan } from "../api/schema";
import type { Instant } from "../api/types";
import { isoDate, time } from "../text/format";
import { Field, type InputBinding, useInput } from "./Form";

export type Edge = "start" | "end";

const DEFAULT_FRACTION: Record<Edge, string> = { start: "0", end: "9999999" };
const TIME = /^(\d|[01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,7}))?)?$/;

/** An Eastern time of day, as typed. As the end of a period, 10:05 takes in that whole minute. */
export function readTime(date: string, text: string, edge: Edge = "start"): Instant | null {
  const [, hours, minutes, seconds = edge === "end" ? "59" : "00", fraction = DEFAULT_FRACTION[edge]] =
    TIME.exec(text.trim()) ?? [];
  return hours && date ? `${date}T${hours.padStart(2, "0")}:${minutes}:${seconds}.${fraction}` : null;
}

/** A time to fill a field with. One from the server keeps its fraction, so that a period sent back is the same period. */
export function timeOfDay(at: Instant | number, edge: Edge = "start"): string {
  const fraction = typeof at === "string" ? (/\.(\d+)/.exec(at)?.[1] ?? "0") : DEFAULT_FRACTION[edge];
  return time(at) + (fraction === DEFAULT_FRACTION[edge] ? "" : `.${fraction}`);
}

/** Text, since a browser's own time field would show the reader's convention and not the tape's 24 hours. */
export function TimeInput(props: InputBinding & { required?: boolean; placeholder?: string; "aria-label"?: string }) {
  const invalid = props.value.trim() !== "" && !TIME.test(props.value.trim());
  return <input placeholder="HH:MM:SS" autocomplete="off" aria-invalid={invalid} {...props} />;
}

export function requirePeriod(span: TapeSpan | null): TapeSpan {
  if (!span) throw new Error("Give a day, and two times such as 10:31:05.");
  return span;
}

/** A period within one day, in Eastern time wherever the browser is. */
export function usePeriod(
  start: Instant | number,
  end: Instant | number,
): { date: string; span: TapeSpan | null; fields: ComponentChildren } {
  const date = useInput(isoDate(end));
  const [first, last] = [
    useInput(isoDate(start) === isoDate(end) ? timeOfDay(start) : "00:00:00"),
    useInput(timeOfDay(end, "end")),
  ];
  const [from, to] = [readTime(date.value, first.value), readTime(date.value, last.value, "end")];
  return {
    date: date.value,
    span: from && to ? { from, to } : null,
    fields: (
      <div class="row">
        <Field label="Day">
          <input type="date" required {...date} />
        </Field>
        <Field label="From (ET)">
          <TimeInput required {...first} />
        </Field>
        <Field label="Through (ET)">
          <TimeInput required {...last} />
        </Field>
      </div>
    ),
  };
}
