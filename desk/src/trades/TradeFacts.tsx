import type { ComponentChildren } from "preact";
import type { PartyView, TradeView } from "../api/schema";
import { Badge, Facts, Panel } from "../components/Panel";
import { toTrade } from "../shell/navigation";
import { count, day, exactTime, price, series } from "../text/format";
import { capacity, STATUSES } from "../text/labels";

export function StatusBadge({ of }: { of: TradeView }) {
  const [text, tone] = STATUSES[of.status];
  return (
    <Badge
      of={[`${text}${of.status === "adjusted" ? ` to ${price(of.price)}` : ""}${of.final ? ", final" : ""}`, tone]}
    />
  );
}

export function TradeFacts({
  trade,
  linked,
  children,
}: {
  trade: TradeView;
  linked?: boolean;
  children?: ComponentChildren;
}) {
  const party = (side: PartyView | null) =>
    side && (
      <>
        {side.participant}{" "}
        <span class="muted">
          {capacity(side.capacity)}, {side.limit === null ? "at market" : `limit ${price(side.limit)}`}
        </span>
      </>
    );
  const id = linked && <a href={toTrade(trade.tradeId)}>{trade.tradeId}</a>;
  return (
    <Panel title={series(trade.series)} aside={id} tools={<StatusBadge of={trade} />}>
      <Facts
        across
        items={[
          [
            trade.opening ? "Traded in the cross" : "Traded",
            <b>
              {count(trade.quantity)} at {price(trade.originalPrice)}
            </b>,
          ],
          [day(trade.at), exactTime(trade.at)],
          ["Buyer", party(trade.buyer)],
          ["Seller", party(trade.seller)],
          ["Executed on", trade.linkage?.exchange],
        ]}
      />
      {children}
    </Panel>
  );
}
