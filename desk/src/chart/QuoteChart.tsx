import { useMemo, useRef, useState } from "preact/hooks";
import type { QuotePoint } from "../api/schema";
import { exactTime, millis, price, time } from "../text/format";
import {
  PRICE_STEPS,
  type QuotePeriod,
  type Scale,
  scale,
  separate,
  stepArea,
  stepLine,
  TIME_STEPS,
  ticks,
} from "./geometry";
import { useWidth } from "./useWidth";

export interface Level {
  name: string;
  price: number;
  kind: "theoretical" | "threshold" | "adjusted" | "trade";
}
export interface Window {
  name: string;
  from: number;
  to: number;
  /** Its name goes inside it, clear of another window's. */
  inside?: boolean;
}

export interface ChartData {
  /** The whole chart in words. */
  summary: string;
  from: number;
  to: number;
  tradeAt: number;
  quotes: QuotePoint[];
  levels: Level[];
  windows: Window[];
  prints: { at: string; price: number }[];
  height: number;
}

const MARGIN = { top: 20, right: 128, bottom: 22, left: 52 };
const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** Bid and offer over time, with the error bands where the quotes have them. */
export function QuoteChart({ chart }: { chart: ChartData }) {
  const { from, to, quotes, height } = chart;
  const frame = useRef<HTMLDivElement>(null);
  const right = Math.max(useWidth(frame), 360) - MARGIN.right;
  const [pointed, point] = useState<number>();
  const periods = useMemo(
    () =>
      quotes
        .map((quote, index) => ({
          quote,
          from: Math.max(from, millis(quote.at)),
          to: Math.min(to, millis(quotes[index + 1]?.at ?? to)),
        }))
        .filter(each => each.from <= each.to),
    [quotes, from, to],
  );
  const x = scale([from, to], [MARGIN.left, right]);
  const plot = useMemo(() => <Plot chart={chart} periods={periods} x={x} right={right} />, [chart, right]);
  const shown = pointed === undefined ? undefined : periods[pointed];

  const hover = (event: PointerEvent & { currentTarget: SVGSVGElement }) => {
    const across = event.clientX - event.currentTarget.getBoundingClientRect().left;
    point(
      Math.max(
        0,
        periods.findLastIndex(each => x(each.from) <= across),
      ),
    );
  };
  const step = (event: KeyboardEvent) => {
    const by = ARROW_STEPS[event.key];
    const atTrade = periods.findLastIndex(each => each.from < chart.tradeAt);
    if (by) point(Math.min(periods.length - 1, Math.max(0, pointed === undefined ? atTrade : pointed + by)));
  };
  return (
    <div class="chart" ref={frame}>
      <svg
        role="img"
        aria-label={chart.summary}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: The arrow keys step through the quotes.
        tabIndex={0}
        width={right + MARGIN.right}
        height={height}
        onPointerMove={hover}
        onPointerLeave={() => point(undefined)}
        onKeyDown={step}
        onBlur={() => point(undefined)}
      >
        {plot}
        {shown && (
          <rect
            class="pointed"
            x={x(shown.from)}
            width={Math.max(1, x(shown.to) - x(shown.from))}
            y={MARGIN.top}
            height={height - MARGIN.top - MARGIN.bottom}
          />
        )}
      </svg>
      <output>
        {shown && `From ${exactTime(shown.quote.at)}: ${price(shown.quote.bid)} bid, ${price(shown.quote.ask)} offered`}
      </output>
    </div>
  );
}

function Plot({
  chart,
  periods,
  x,
  right,
}: {
  chart: ChartData;
  periods: QuotePeriod<QuotePoint>[];
  x: Scale;
  right: number;
}) {
  const { from, to, levels, tradeAt } = chart;
  const [top, bottom] = [MARGIN.top, chart.height - MARGIN.bottom];
  const [low, high] = priceRange(chart, periods);
  const y = scale([low, high], [bottom, top]);
  const within = (value: number | null | undefined, otherwise?: number) =>
    value == null ? otherwise : Math.min(high, Math.max(low, value));
  const area = (kind: string, between: (quote: QuotePoint) => (number | null | undefined)[]) => (
    <path class={kind} d={stepArea(periods, between, x, y)} />
  );
  const last = periods.at(-1)?.quote;
  const labels = [
    ...levels,
    { name: "Offer", price: last?.ask, kind: "ask" },
    { name: "Bid", price: last?.bid, kind: "bid" },
  ].flatMap(label => (label.price == null ? [] : [{ ...label, y: y(label.price) }]));
  return (
    <g>
      {area("obvious", ({ bands }) => [within(bands?.obviousBuy), within(bands?.catastrophicBuy)])}
      {area("obvious", ({ bands }) => [within(bands?.obviousSell), within(bands?.catastrophicSell, low)])}
      {area("catastrophic", ({ bands }) => [within(bands?.catastrophicBuy), high])}
      {area("catastrophic", ({ bands }) => [within(bands?.catastrophicSell), low])}
      {ticks(low, high, (bottom - top) / 34, PRICE_STEPS).map(tick => (
        <g key={tick} class="tick">
          <line x1={MARGIN.left} x2={right} y1={y(tick)} y2={y(tick)} />
          <text x={MARGIN.left - 8} y={y(tick) + 4} text-anchor="end">
            {price(tick)}
          </text>
        </g>
      ))}
      {ticks(from, to, (right - MARGIN.left) / 84, TIME_STEPS).map(tick => (
        <g key={tick} class="tick">
          <line x1={x(tick)} x2={x(tick)} y1={bottom} y2={bottom + 4} />
          <text x={x(tick)} y={bottom + 16} text-anchor="middle">
            {time(tick)}
          </text>
        </g>
      ))}
      {chart.windows.map(window => {
        const [start, end] = [x(Math.max(from, window.from)), x(Math.min(to, window.to))];
        return (
          <g key={window.name + window.from} class="window">
            <rect x={start} width={Math.max(1, end - start)} y={top} height={bottom - top} />
            <text x={(start + end) / 2} y={window.inside ? top + 14 : top - 6} text-anchor="middle">
              {window.name}
            </text>
          </g>
        );
      })}
      {area("spread", ({ bid, ask }) => [bid, ask])}
      <path class="line ask" d={stepLine(periods, quote => quote.ask, x, y)} />
      <path class="line bid" d={stepLine(periods, quote => quote.bid, x, y)} />
      {chart.prints.map((print, index) => (
        <circle key={index} class="print" cx={x(millis(print.at))} cy={y(print.price)} r={2.5} />
      ))}
      <line class="trade-time" x1={x(tradeAt)} x2={x(tradeAt)} y1={top} y2={bottom} />
      {levels.map(({ kind, price: level }) => (
        <g key={kind} class={`level ${kind}`}>
          <line
            x1={kind === "trade" || kind === "adjusted" ? x(tradeAt) : MARGIN.left}
            x2={right}
            y1={y(level)}
            y2={y(level)}
          />
          {(kind === "trade" || kind === "adjusted") && <circle cx={x(tradeAt)} cy={y(level)} r={5} />}
        </g>
      ))}
      {separate(labels, 14, bottom).map(label => (
        <text key={label.kind} class={`label ${label.kind}`} x={right + 8} y={label.y + 4}>
          {price(label.price)} {label.name}
        </text>
      ))}
      {!periods.some(({ quote }) => (quote.bid ?? quote.ask) !== null) && (
        <text class="nothing" x={MARGIN.left + 12} y={top + 22}>
          No valid quote in this time
        </text>
      )}
    </g>
  );
}

function priceRange({ levels, prints }: ChartData, periods: QuotePeriod<QuotePoint>[]): [number, number] {
  const prices = [
    ...periods.flatMap(({ quote: { bid, ask, bands } }) => [bid, ask, bands?.obviousSell, bands?.obviousBuy]),
    ...[...levels, ...prints].map(each => each.price),
  ].filter(each => each != null);
  const [low, high] = prices.length === 0 ? [0, 1] : [Math.min(...prices), Math.max(...prices)];
  const padding = Math.max(0.05, (high - low) * 0.14);
  return [Math.max(0, low - padding), high + padding];
}
