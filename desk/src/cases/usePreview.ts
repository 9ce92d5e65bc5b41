import { useEffect } from "preact/hooks";
import { api } from "../api/client";
import { type Live, useLive } from "../api/live";
import type { CaseView, Preview, PricingRequest, TradeView } from "../api/schema";
import type { Page } from "../api/types";

export const PREVIEWED = 1000;
const PAUSE_MS = 200;

export type Pricing = {
  [Part in "prices" | "providerPrices" | "acceptSuggestions"]: NonNullable<PricingRequest[Part]>;
};

export const sizeOf = (pricing: Pricing): number => Object.values(pricing).flat().length;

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
  entered: Pricing | null,
  trade: TradeView | undefined,
  show: ShowPreviews,
): Live<Page<Preview> | null> {
  const route = kind === "marketEvent" ? "POST /desk/market-events/{id}/preview" : "POST /cases/{id}/preview";
  const usePrices = (body: Pricing | null) =>
    useLive(
      async signal => (body && sizeOf(body) > 0 ? api(route, { id, limit: PREVIEWED }, { body, signal }) : null),
      [id, body],
      { afterMs: PAUSE_MS },
    );
  const all = usePrices(entered);
  const beyond = trade && all.data?.next && !all.data.items.some(each => each.tradeId === trade.tradeId);
  const isOwn = (each: { tradeId?: string | null; series?: string | null }) =>
    each.tradeId === trade?.tradeId || each.series === trade?.series;
  const own = usePrices(
    beyond && entered
      ? {
          prices: entered.prices.filter(isOwn),
          providerPrices: entered.providerPrices.filter(isOwn),
          acceptSuggestions: entered.acceptSuggestions.filter(series => isOwn({ series })),
        }
      : null,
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
