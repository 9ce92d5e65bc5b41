import type { Preview } from "../api/schema";
import type { Page } from "../api/types";
import { Badge } from "../components/Panel";
import { count, plural, price } from "../text/format";
import { type Label, lowered, OUTCOMES, WAITS } from "../text/labels";

/** What one trade would get, in words. */
export function outcomeLabel({ determination, waitingFor, barred }: Preview): Label {
  if (!determination) return ["Not found", "warn"];
  if (barred) return OUTCOMES.barred;
  if (waitingFor && waitingFor !== "officialPrice") return [`Waits for ${lowered(WAITS[waitingFor][0])}`, "plain"];
  return OUTCOMES[determination.outcome];
}

/** How many trades would get each outcome. */
export function PreviewSummary({ page }: { page: Page<Preview> }) {
  const groups = new Map<string, { label: Label; trades: number; prices: Set<number> }>();
  for (const preview of page.items) {
    const label = outcomeLabel(preview);
    const group = groups.get(label[0]) ?? { label, trades: 0, prices: new Set() };
    if (label === OUTCOMES.adjusted) group.prices.add(preview.determination?.adjustedPrice ?? 0);
    groups.set(label[0], { ...group, trades: group.trades + 1 });
  }

  return (
    <span class="badges wrap">
      {[...groups.values()].map(({ label: [text, tone], trades, prices }) => {
        const to = prices.size === 1 ? ` to ${price([...prices][0])}` : "";
        return <Badge key={text} of={[`${text}${to}: ${plural(trades, "trade")}`, tone]} />;
      })}
      {page.items.length === 0 && <span class="muted">No trade matches.</span>}
      {page.next && <span class="muted">These are the first {count(page.items.length)}; there are more.</span>}
    </span>
  );
}
