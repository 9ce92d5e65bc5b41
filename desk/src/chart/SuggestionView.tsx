import { useRef } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { Suggestion, TradeView } from "../api/schema";
import { Loaded } from "../components/Loaded";
import { Panel } from "../components/Panel";
import { price, sentenceCase, seriesParts } from "../text/format";
import { PRICE_STEPS, scale, ticks } from "./geometry";
import { useWidth } from "./useWidth";

const HEIGHT = 220;
const MARGIN = { top: 20, right: 24, bottom: 22, left: 52 };

/** A trade's suggested price, drawn among its neighbours, and what it rests on. */
export function SuggestionView({ trade, caseId }: { trade: TradeView; caseId: string }) {
  const { tradeId } = trade;
  const live = useLive(
    signal => api("GET /trades/{tradeId}/suggestion", { tradeId, case: caseId }, { signal }),
    [tradeId, caseId],
  );
  const suggested = live.data?.suggestedPrice;
  return (
    <Panel
      title="Suggested price"
      aside={suggested && `${price(suggested.bid)} × ${price(suggested.ask)}. Advice only`}
    >
      <Loaded live={live}>
        {suggestion => (
          <>
            <p class="basis">{suggestion.suggestedPrice?.basis ?? `There is no suggestion. ${suggestion.whyNone}`}</p>
            <StrikeChart suggestion={suggestion} trade={trade} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

/** Each strike's bid and offer as a bar. */
function StrikeChart({
  suggestion: { suggestedPrice, neighbours },
  trade,
}: {
  suggestion: Suggestion;
  trade: TradeView;
}) {
  const frame = useRef<HTMLDivElement>(null);
  const end = Math.max(useWidth(frame), 360) - MARGIN.right;
  const own = seriesParts(trade.series);
  const alike = neighbours.filter(each => each.right === own.right);
  if (alike.length === 0) return null;

  const bars = [
    ...alike.map(({ strike, bid, ask, leftOut }) => ({
      strike,
      bid,
      ask,
      kind: leftOut ? "left-out" : "bid",
      label: leftOut ? sentenceCase(leftOut) : "",
    })),
    ...(suggestedPrice ? [{ ...suggestedPrice, strike: own.strike, kind: "theoretical", label: "" }] : []),
  ].sort((one, other) => one.strike - other.strike);
  const sound = bars.filter(bar => bar.kind !== "left-out");
  const prices = (sound.length > 1 ? sound : bars).flatMap(({ bid, ask }) => [bid ?? 0, ask ?? bid ?? 0]);
  const [least, most] = [Math.min(trade.originalPrice, ...prices), Math.max(trade.originalPrice, ...prices)];
  const padding = Math.max(0.05, (most - least) * 0.08);
  const [low, high, bottom] = [Math.max(0, least - padding), most + padding, HEIGHT - MARGIN.bottom];
  const strikes = [...new Set([own.strike, ...bars.map(bar => bar.strike)])];
  const x = scale([Math.min(...strikes), Math.max(...strikes)], [MARGIN.left + 36, end - 36]);
  const unbounded = scale([low, high], [bottom, MARGIN.top]);
  const y = (value: number) => unbounded(Math.min(high, Math.max(low, value)));
  const inWords = ({ strike, bid, ask, label }: (typeof bars)[number]) =>
    `${strike}: ${price(bid)} × ${price(ask)}${label && `, left out (${label})`}`;
  return (
    <div class="chart" ref={frame}>
      <svg
        role="img"
        aria-label={`The ${own.right}s around the ${own.strike} strike. ${bars.map(inWords).join("; ")}.`}
        width={end + MARGIN.right}
        height={HEIGHT}
      >
        {ticks(low, high, (bottom - MARGIN.top) / 34, PRICE_STEPS).map(tick => (
          <g key={tick} class="tick">
            <line x1={MARGIN.left} x2={end} y1={y(tick)} y2={y(tick)} />
            <text x={MARGIN.left - 8} y={y(tick) + 4} text-anchor="end">
              {price(tick)}
            </text>
          </g>
        ))}
        {strikes.map(strike => (
          <text key={strike} x={x(strike)} y={bottom + 16} text-anchor="middle">
            {strike}
          </text>
        ))}
        <polyline
          class="middles"
          points={sound.map(({ strike, bid, ask }) => `${x(strike)},${y(((bid ?? 0) + (ask ?? 0)) / 2)}`).join(" ")}
        />
        {bars.map(bar => (
          <g key={bar.strike} class={`strike ${bar.kind}`}>
            <title>{inWords(bar)}</title>
            <line x1={x(bar.strike)} x2={x(bar.strike)} y1={y(bar.bid ?? 0) + 1} y2={y(bar.ask ?? high) - 1} />
            <text x={x(bar.strike)} y={y(bar.ask ?? high) - 6} text-anchor="middle">
              {bar.label}
            </text>
          </g>
        ))}
        <g class="level trade">
          <circle cx={x(own.strike)} cy={y(trade.originalPrice)} r={5} />
        </g>
      </svg>
      <ul class="legend">
        <li class="theoretical">Suggestion</li>
        <li class="bid">Neighbouring {own.right}s, bid to offer</li>
        <li class="left-out">Left out</li>
        <li class="trade">Trade</li>
      </ul>
    </div>
  );
}
