import type { EventStatistics, Significance } from "../api/schema";
import { count, dollars } from "../text/format";

export interface Share {
  name: string;
  statistics: EventStatistics | null;
}

interface Props {
  shares: Share[];
  total: EventStatistics;
  thresholds: EventStatistics;
  significance: Significance;
}

const CATEGORIES = [
  {
    name: "Worst-Case Adjustment Penalty",
    of: "worstCaseAdjustmentPenalty",
    percent: "penaltyPercent",
    write: dollars,
  },
  { name: "Contracts", of: "contracts", percent: "contractsPercent", write: count },
  { name: "Notional value", of: "notional", percent: "notionalPercent", write: dollars },
  { name: "Transactions", of: "transactions", percent: "transactionsPercent", write: count },
] as const;

const HUES = 6;

export const hueOf = (index: number): string => `hue-${index % HUES}`;

/** The test of §6(e)(1) on one scale. Each statistic counts for 100% at most, so that is where its bar ends. */
export function ThresholdBars({ shares, total, thresholds, significance }: Props) {
  const scale = Math.max(175, Math.ceil(significance.sumPercent / 25) * 25);
  const across = (percent: number) => `${(100 * percent) / scale}%`;
  const rows = CATEGORIES.map(category => {
    const [sum, percent] = [total[category.of], significance[category.percent]];
    const parts = shares.map(({ statistics }) => (sum > 0 ? (percent * (statistics?.[category.of] ?? 0)) / sum : 0));
    const detail = `${category.write(sum)} of ${category.write(thresholds[category.of])}`;
    return { name: category.name as string, detail, percent, parts, marks: [75, 100] };
  });
  const parts = shares.map((_, index) => rows.reduce((sum, row) => sum + (row.parts[index] ?? 0), 0));
  const sum = {
    name: "Sum of the four",
    detail: "Each counts for 100% at most",
    percent: significance.sumPercent,
    parts,
    marks: [150],
  };

  return (
    <div class="thresholds">
      <div class="axis" aria-hidden="true">
        {[0, 75, 100, 150].map(mark => (
          <span key={mark} style={{ left: across(mark) }}>
            {mark}%
          </span>
        ))}
      </div>
      {[...rows, sum].map(row => (
        <div key={row.name} class="statistic">
          <span>
            <b>{row.name}</b>
            <small>{row.detail}</small>
          </span>
          <div
            class="bar"
            role="img"
            aria-label={shares.map(({ name }, index) => `${name} ${row.parts[index]?.toFixed(1)}%`).join(", ")}
          >
            {row.parts.map(
              (part, index) =>
                part > 0 && (
                  <i
                    key={index}
                    class={hueOf(index)}
                    style={{ width: across(part) }}
                    title={`${shares[index]?.name} ${part.toFixed(1)}%`}
                  />
                ),
            )}
            {row.marks.map(mark => (
              <span key={mark} class="mark" style={{ left: across(mark) }} />
            ))}
          </div>
          <b class="number">{row.percent.toFixed(2)}%</b>
        </div>
      ))}
    </div>
  );
}
