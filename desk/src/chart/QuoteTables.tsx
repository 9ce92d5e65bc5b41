import type { StrikeQuotes, TradeMarket, TradeView } from "../api/schema";
import { Badge, Panel } from "../components/Panel";
import { type Column, Table } from "../components/Table";
import { exactTime, price, seriesParts } from "../text/format";

const LEFT_OUT = { selfHelp: "self-help", partyToTheTrade: "a party", identifiedByTheFiler: "the filer’s" };

export function Strikes({ market, trade }: { market: TradeMarket; trade: TradeView }) {
  const { strike, right } = seriesParts(trade.series);
  const underlying = market.underlying.justPrior;
  const column = (name: string, of: "call" | "put", side: "bid" | "ask"): Column<StrikeQuotes> => ({
    name,
    kind: "number",
    cell: row => <span class={of === right ? undefined : "muted"}>{price(row[of]?.[side])}</span>,
  });
  return (
    <Panel
      title="Neighbouring strikes"
      aside={underlying && `Underlying ${price(underlying.bid)} × ${price(underlying.ask)}`}
    >
      <Table
        label="Neighbouring strikes, just prior"
        rows={market.strikes}
        keyOf={row => row.strike}
        picked={row => row.strike === strike}
        columns={[
          column("Call bid", "call", "bid"),
          column("Call offer", "call", "ask"),
          { name: "Strike", kind: "number", cell: row => <b>{row.strike}</b> },
          column("Put bid", "put", "bid"),
          column("Put offer", "put", "ask"),
        ]}
      />
    </Panel>
  );
}

export function Sources({ market }: { market: TradeMarket }) {
  return (
    <Panel title="Quotes just prior" aside={exactTime(market.justPriorTo)}>
      <Table
        label="Quotes just prior"
        short
        rows={market.sources}
        keyOf={row => `${row.exchange} ${row.participant}`}
        empty="Nobody was quoting this series."
        columns={[
          {
            name: "Source",
            cell: row => (
              <>
                {row.exchange} <span class="muted">{row.participant}</span>
              </>
            ),
          },
          { name: "Bid", kind: "number", cell: row => price(row.bid) },
          { name: "Offer", kind: "number", cell: row => price(row.ask) },
          {
            name: "Since",
            cell: row =>
              row.leftOut ? <Badge of={[`Left out: ${LEFT_OUT[row.leftOut]}`, "quiet"]} /> : exactTime(row.at),
          },
        ]}
      />
    </Panel>
  );
}
