import type { Nbbo, TradeMarket, TradeView } from "../api/schema";
import type { Result } from "../api/types";
import { exactTime, millis, price } from "../text/format";
import type { ChartData, Level } from "./QuoteChart";

const inWords = (quote: Nbbo | null) => (quote ? `${price(quote.bid)} bid, ${price(quote.ask)} offered` : "not quoted");

export function nbboChart(market: TradeMarket, trade: TradeView, result: Result | undefined): ChartData {
  const theoretical = result?.theoreticalPrice;
  const amount = result?.evidence.minimumAmount;
  const threshold =
    theoretical != null && amount != null && result?.side
      ? theoretical + (result.side === "buy" ? amount : -amount)
      : null;
  const levels: (Omit<Level, "price"> & { price: number | null | undefined })[] = [
    { name: "Theoretical", price: theoretical, kind: "theoretical" },
    { name: "Error begins", price: threshold, kind: "threshold" },
    { name: "Adjusted", price: result?.adjustedPrice, kind: "adjusted" },
    { name: "Trade", price: trade.originalPrice, kind: "trade" },
  ];
  const [lookBackFrom, justPriorTo] = [millis(market.lookBackFrom), millis(market.justPriorTo)];
  const { afterOpening } = market;
  const opening = afterOpening && { from: millis(afterOpening.from), to: millis(afterOpening.to), inside: true };
  return {
    summary:
      `The NBBO around the trade at ${price(trade.originalPrice)}, ${exactTime(trade.at)}. Just prior it was ${inWords(market.justPrior)}.` +
      (theoretical == null ? "" : ` The Theoretical Price is ${price(theoretical)}.`),
    ...frame(market, trade),
    quotes: market.nbbo,
    levels: levels.filter((level): level is Level => level.price != null && level.price >= 0),
    windows: [
      {
        name: `${Math.round((justPriorTo - lookBackFrom) / 1000)}-second look-back`,
        from: lookBackFrom,
        to: justPriorTo,
      },
      ...(opening
        ? [{ name: `${Math.round((opening.to - opening.from) / 1000)} s after the opening`, ...opening }]
        : []),
    ],
    prints: [],
    height: 300,
  };
}

export function underlyingChart(market: TradeMarket, trade: TradeView): ChartData {
  const { justPrior, quotes, prints, sampled, nullified } = market.underlying;
  return {
    summary: `The underlying around the trade. At the trade it was ${inWords(justPrior)}.`,
    ...frame(market, trade),
    quotes,
    levels: [],
    windows: [
      ...(sampled ? [{ name: "Sampled under §6(h)", from: millis(sampled.from), to: millis(sampled.to) }] : []),
      ...nullified.map(period => ({
        name: `Nullified by ${period.market}, §6(g)`,
        from: millis(period.from),
        to: millis(period.to),
      })),
    ],
    prints,
    height: 200,
  };
}

function frame(market: TradeMarket, trade: TradeView) {
  return { from: millis(market.from), to: millis(market.to), tradeAt: millis(trade.at) };
}
