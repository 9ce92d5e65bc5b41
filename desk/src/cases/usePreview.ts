import { useEffect } from "preact/hooks";
import { api } from "../api/client";
import { type Live, useLive } from "../api/live";
import type { CaseView, Preview, PriceEntry, TradeView } from "../api/schema";
import type { Page } from "../api/types";

export const PREVIEWED = 1000;
const PAUSE_MS = 200;

export type ShowPreviews = (previews: Preview[]) => void;

/** Reads what a decision would do as it is typed, and has the rest of the case page show that until it changes. */
export function usePreview(
  read: (signal: AbortSignal) => Promise<Page<Preview>> | null,
  inputs: unknown[],
  show: ShowPreviews,
): Live<Page<Preview> | null> {
  const preview = useLive(async signal => read(signal), inputs, { afterMs: PAUSE_MS });
  useShown(preview.data, show);
  return preview;
}

/** The same for Theoretical Prices. If they reach more trades than one preview holds, the trade in view gets its own. */
export function usePricePreview(
  { id, kind }: CaseView,
  entered: PriceEntry[],
  trade: TradeView | undefined,
  show: ShowPreviews,
): Live<Page<Preview> | null> {
  const route = kind === "marketEvent" ? "POST /desk/market-events/{id}/preview" : "POST /cases/{id}/preview";
  const usePrices = (prices: PriceEntry[]) =>
    useLive(
      async signal => (prices.length > 0 ? api(route, { id, limit: PREVIEWED }, { body: { prices }, signal }) : null),
      [id, prices],
      { afterMs: PAUSE_MS },
    );
  const all = usePrices(entered);
  const beyond = trade && all.data?.next && !all.data.items.some(each => each.tradeId === trade.tradeId);
  const own = usePrices(
    beyond ? entered.filter(each => each.tradeId === trade.tradeId || each.series === trade.series) : [],
  );
  useShown(own.data ?? all.data, show);
  return all;
}

function useShown(page: Page<Preview> | null | undefined, show: ShowPreviews): void {
  useEffect(() => {
    show(page?.items ?? []);
    return () => show([]);
  }, [page]);
}
