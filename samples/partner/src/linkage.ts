// The executing exchange's part. It fills every order at its limit, and nullifies a trade on the first filing.
import { randomUUID } from "node:crypto";
import type { LinkageMessage, Send } from "./messages.js";

interface Trade {
  tradeId: string;
  price: number;
  quantity: number;
  executedAt: string;
  /** The filing that nullified it. */
  nullifiedBy?: string;
}

const fillsByRoute = new Map<string, Trade[]>();
const trades = new Map<string, Trade>();

export async function onLinkage(message: LinkageMessage, send: Send, now: Date): Promise<void> {
  if (message.type === "routeOrder") {
    const { routeId, price, quantity, expiresAt } = message;
    const fill = { tradeId: randomUUID(), price, quantity, executedAt: now.toISOString() };
    const fills = fillsByRoute.get(routeId) ?? (now.getTime() > Date.parse(expiresAt) ? [] : [fill]);
    fillsByRoute.set(routeId, fills);
    if (fills[0] === fill) trades.set(fill.tradeId, { ...fill });
    return send({ type: "routeAnswer", routeId, fills });
  }

  const named = message.tradeIds.flatMap(id => trades.get(id) ?? []);
  if (message.type !== "linkageAsked") {
    const { type, requestId, tradeIds } = message;
    for (const trade of type === "linkageFiled" ? named : []) trade.nullifiedBy ??= requestId;
    const refused = tradeIds.filter(id => trades.get(id)?.nullifiedBy !== requestId);
    const cause = "This exchange hears one filing on each trade that it executed, and no appeal.";
    if (refused.length > 0) await send({ type: "linkageRefused", requestId, tradeIds: refused, cause });
  }

  const rulings = named
    .filter(trade => trade.nullifiedBy)
    .map(({ tradeId, nullifiedBy }) => ({
      tradeId,
      number: 1,
      price: null,
      requestId: nullifiedBy,
      reasons: ["It was filed."],
    }));
  const statuses = named.map(({ tradeId, price, nullifiedBy }) =>
    nullifiedBy ? { tradeId, number: 1, price: null, state: "final" } : { tradeId, number: 0, price, state: "open" },
  );
  if (rulings.length > 0) await send({ type: "linkageRuled", rulings });
  if (statuses.length > 0) await send({ type: "linkageStatus", asOf: now.toISOString(), trades: statuses });
}
