import type { Tally } from "../api/schema";
import { count } from "../text/format";

const PARTS = ["adjusted", "nullified", "stands", "untimely", "barred", "pending"] as const;

export function tallyInWords(tally: Tally): string {
  return PARTS.filter(part => tally[part] > 0)
    .map(part => `${count(tally[part])} ${part === "stands" && tally[part] > 1 ? "stand" : part}`)
    .join(", ");
}

/** What a case's trades have come to. */
export function TallyBar({ tally }: { tally: Tally }) {
  return (
    <span class="tally">
      <span class="tally-bar" aria-hidden="true">
        {PARTS.filter(part => tally[part] > 0).map(part => (
          <i key={part} class={part} style={{ flexGrow: tally[part] }} />
        ))}
      </span>
      {tallyInWords(tally) || "No trades yet"}
    </span>
  );
}
