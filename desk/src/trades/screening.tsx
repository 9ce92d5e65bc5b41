import { api } from "../api/client";
import type { Determination, TradeView } from "../api/schema";
import type { Page } from "../api/types";
import { Countdown, Until } from "../components/Countdown";
import { Badge } from "../components/Panel";
import { now } from "../shell/clock";
import { millis, price } from "../text/format";

/** A trade, and what a filing on it would get now if that is anything. */
export interface Screened {
  trade: TradeView;
  result: Determination | undefined;
}
export interface Blotter {
  date: string;
  root?: string;
  participant?: string;
  underlying?: string;
}

const PAGE = 100;
const BATCH = 1000;
const MOST_SCANNED = 5000;

export const isUnsettled = ({ status }: TradeView): boolean => status === "executed" || status === "underReview";
export const isLikelyError = ({ result }: Screened): boolean =>
  result?.outcome === "adjusted" || result?.outcome === "nullified";
export const isFlagged = (row: Screened): boolean =>
  isLikelyError(row) || row.result?.outcome === "needsTheoreticalPrice";

/** Previews a filing on each trade that can still be filed. */
export async function screen(trades: TradeView[], signal?: AbortSignal): Promise<Screened[]> {
  const tradeIds = trades
    .filter(
      trade => trade.status === "executed" && now() <= Math.max(millis(trade.fileBy), millis(trade.catastrophicFileBy)),
    )
    .map(trade => trade.tradeId);
  const previews =
    tradeIds.length === 0
      ? []
      : (await api("POST /filings/preview", { limit: BATCH }, { body: { tradeIds }, signal })).items;
  const results = new Map(
    previews
      .filter(each => !each.barred && (each.waitingFor === null || each.waitingFor === "officialPrice"))
      .map(each => [each.tradeId, each.determination ?? undefined]),
  );
  return trades.map(trade => ({ trade, result: results.get(trade.tradeId) }));
}

export async function readPage(
  blotter: Blotter,
  after: string | null,
  screens: boolean,
  signal: AbortSignal,
): Promise<Page<Screened>> {
  const { items, next } = await api("GET /trades", { ...blotter, after, limit: PAGE }, { signal });
  return { items: screens ? await screen(items, signal) : items.map(trade => ({ trade, result: undefined })), next };
}

/** Reads on until it has a page of flagged trades, or has looked at as many as one page may cost. */
export async function readFlagged(
  blotter: Blotter,
  after: string | null,
  signal: AbortSignal,
): Promise<Page<Screened>> {
  const items: Screened[] = [];
  for (let scanned = 0; scanned < MOST_SCANNED; scanned += BATCH) {
    const page = await api("GET /trades", { ...blotter, after, limit: BATCH }, { signal });
    items.push(...(await screen(page.items, signal)).filter(isFlagged));
    const last = items[PAGE - 1];
    if (last && items.length > PAGE) return { items: items.slice(0, PAGE), next: last.trade.tradeId };
    after = page.next;
    if (!after) break;
  }

  return { items, next: after };
}

/** The ids of all the day's likely errors. */
export async function findLikelyErrors(blotter: Blotter): Promise<string[]> {
  const ids: string[] = [];
  let after: string | null = null;
  do {
    const page: Page<TradeView> = await api("GET /trades", { ...blotter, after, limit: BATCH });
    ids.push(...(await screen(page.items)).filter(isLikelyError).map(row => row.trade.tradeId));
    after = page.next;
  } while (after);
  return ids;
}

export function Flag({ of }: { of: Screened }) {
  const { result } = of;
  if (!result || !isFlagged(of)) return null;
  if (!isLikelyError(of)) return <Badge of={["No reliable market", "plain"]} />;
  return (
    <span class="badges">
      <Badge of={[result.kind === "catastrophic" ? "Likely Catastrophic Error" : "Likely error", "warn"]} />
      <span class="muted">
        {result.outcome === "adjusted" ? `would adjust to ${price(result.adjustedPrice)}` : "would be nullified"}
      </span>
    </span>
  );
}

/** The window for an Obvious Error, and after it the one for a Catastrophic Error. */
export function TimeToFile({ of }: { of: TradeView }) {
  const catastrophic = (
    <Until at={of.catastrophicFileBy} then={<span class="muted">Closed</span>}>
      <span class="muted">catastrophic only, </span>
      <Countdown to={of.catastrophicFileBy} />
    </Until>
  );
  return (
    <Until at={of.fileBy} then={catastrophic}>
      <Countdown to={of.fileBy} />
    </Until>
  );
}
