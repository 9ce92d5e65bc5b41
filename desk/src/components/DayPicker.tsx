import { now } from "../shell/clock";
import { go, to } from "../shell/navigation";
import { isoDate } from "../text/format";

/** The day in the page's address, or else today at the exchange. */
export const dayOf = (query: URLSearchParams): string => query.get("date") ?? isoDate(now());

export function DayPicker({ path, query }: { path: string; query: URLSearchParams }) {
  // A year passes through 0002, 0020 and 0202 as it is typed.
  const pick = (date: string) => date >= "2000" && go(to([path], { ...Object.fromEntries(query), date }));
  return (
    <input
      type="date"
      aria-label="Day"
      defaultValue={dayOf(query)}
      onChange={event => pick(event.currentTarget.value)}
    />
  );
}
