import { useMemo, useRef, useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { ReviewKind, TradeMarket, TradeView } from "../api/schema";
import type { Result } from "../api/types";
import { Tabs } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Panel } from "../components/Panel";
import { millis, price } from "../text/format";
import { nbboChart, underlyingChart } from "./chartData";
import { QuoteChart } from "./QuoteChart";
import { Sources, Strikes } from "./QuoteTables";

const SPANS = { "30": "±30 s", "150": "±2½ min", "900": "±15 min" };

interface Props {
  trade: TradeView;
  result: Result | undefined;
  kind: ReviewKind | null | undefined;
}

/** The evidence for a trade: its NBBO, its underlying, the quotes behind the NBBO, and the strikes beside it. */
export function TradeMarketView({ trade, result, kind }: Props) {
  const { tradeId } = trade;
  const [chosen, choose] = useState<keyof typeof SPANS>();
  const [opened, open] = useState<boolean>();
  const seconds = chosen ?? (kind === "erroneousQuote" ? "150" : "30");
  const withUnderlying = opened ?? (kind === "erroneousQuote" || kind === "erroneousPrint");

  // The past does not change, so the tape is read again only while the span is still filling.
  const complete = useRef<{ key: string; market: TradeMarket } | null>(null);
  const live = useLive(
    async signal => {
      const key = `${tradeId} ${seconds}`;
      if (complete.current?.key === key) return complete.current.market;
      const market = await api("GET /desk/trades/{tradeId}/market", { tradeId, seconds: Number(seconds) }, { signal });
      if (millis(market.to) >= millis(trade.at) + 1000 * Number(seconds)) complete.current = { key, market };
      return market;
    },
    [tradeId, seconds],
    { everyMs: 5000 },
  );
  const market = live.data;
  const charts = useMemo(
    () => market && { nbbo: nbboChart(market, trade, result), underlying: underlyingChart(market, trade) },
    [market, JSON.stringify(result)],
  );

  const prior =
    market &&
    (market.justPrior
      ? `Just prior ${price(market.justPrior.bid)} × ${price(market.justPrior.ask)}`
      : "No valid quote just prior");
  const tools = (
    <>
      <button type="button" aria-pressed={withUnderlying} onClick={() => open(!withUnderlying)}>
        Underlying
      </button>
      <Tabs label="Time shown" options={SPANS} value={seconds} onPick={choose} />
    </>
  );
  return (
    <>
      <Panel title="NBBO" aside={prior} tools={tools}>
        <div class="chart-area">
          <Loaded live={{ ...live, data: charts }}>
            {({ nbbo, underlying }) => (
              <>
                <QuoteChart chart={nbbo} />
                <ul class="legend">
                  <li class="obvious">Obvious Error band</li>
                  <li class="catastrophic">Catastrophic Error band</li>
                  <li class="spread">NBBO of the valid quotes, §6(b)(2)</li>
                  {market?.thinned && <li>Thinned to its extremes</li>}
                </ul>
                {withUnderlying && (
                  <>
                    <h3>The underlying’s quotes and prints</h3>
                    <QuoteChart chart={underlying} />
                  </>
                )}
              </>
            )}
          </Loaded>
        </div>
      </Panel>
      {market && (
        <div class="pair">
          <Strikes market={market} trade={trade} />
          <Sources market={market} />
        </div>
      )}
    </>
  );
}
