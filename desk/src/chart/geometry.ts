export type Scale = (value: number) => number;

/** A stretch of time over which a quote held. */
export interface QuotePeriod<T> {
  from: number;
  to: number;
  quote: T;
}

export function scale([low, high]: [number, number], [start, end]: [number, number]): Scale {
  return value => Math.round(10 * (start + ((value - low) / (high - low || 1)) * (end - start))) / 10;
}

/** Multiples of the first step that gives no more than the number wanted. */
export function ticks(low: number, high: number, most: number, steps: number[]): number[] {
  const step = steps.find(each => (high - low) / each <= most) ?? (high - low) / most;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.max(0, Math.floor(high / step) - first + 1) }, (_, index) => (first + index) * step);
}

export const PRICE_STEPS = [0.01, 0.1, 1, 10, 100, 1000, 10_000].flatMap(unit => [unit, 2 * unit, 5 * unit]);
export const TIME_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600].map(seconds => seconds * 1000);

/** A stepped line, broken wherever there is no price. */
export function stepLine<T>(
  periods: QuotePeriod<T>[],
  priceOf: (quote: T) => number | null | undefined,
  x: Scale,
  y: Scale,
): string {
  let joined = false;
  return periods
    .map(({ from, to, quote }) => {
      const price = priceOf(quote);
      const continues = joined;
      joined = price != null;
      if (price == null) return "";
      return continues ? `V${y(price)}H${x(to)}` : `M${x(from)} ${y(price)}H${x(to)}`;
    })
    .join("");
}

/** The area between two prices, wherever there are both. */
export function stepArea<T>(
  periods: QuotePeriod<T>[],
  between: (quote: T) => (number | null | undefined)[],
  x: Scale,
  y: Scale,
): string {
  return periods
    .map(({ from, to, quote }) => {
      const [one, other] = between(quote);
      return one == null || other == null ? "" : `M${x(from)} ${y(one)}H${x(to)}V${y(other)}H${x(from)}Z`;
    })
    .join("");
}

/** Moves labels apart just enough that none overlaps another or leaves the chart. */
export function separate<T extends { y: number }>(labels: T[], gap: number, bottom: number): T[] {
  const placed = labels.map(label => ({ ...label })).sort((one, other) => one.y - other.y);
  let least = -Infinity;
  for (const label of placed) {
    label.y = Math.max(label.y, least);
    least = label.y + gap;
  }

  let most = bottom;
  for (const label of placed.toReversed()) {
    label.y = Math.min(label.y, most);
    most = label.y - gap;
  }

  return placed;
}
