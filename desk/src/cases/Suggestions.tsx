import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { CaseView, SeriesSuggestion } from "../api/schema";
import { Failure } from "../components/Loaded";
import { count, price, series as seriesName } from "../text/format";

const MOST_SERIES = 1000;

/** The suggested prices of a case, and which of them the Official has picked to accept. */
export function useSuggestions({ id, priceRequests }: CaseView, onPick: (tradeId: string) => void) {
  const live = useLive(signal => api("GET /cases/{id}/suggestions", { id, limit: MOST_SERIES }, { signal }), [id], {
    version: priceRequests,
  });
  const [picked, setPicked] = useState<string[]>([]);
  const asked = new Set(priceRequests.map(request => request.series));
  const bySeries = new Map(live.data?.items.filter(each => asked.has(each.series)).map(each => [each.series, each]));
  const offered = [...bySeries.values()].filter(each => each.suggested > 0).map(each => each.series);
  const accepted = picked.filter(series => bySeries.get(series)?.suggested);
  const all = accepted.length === offered.length;

  const toggle = ({ series, tradeId }: SeriesSuggestion) => {
    setPicked(accepted.includes(series) ? accepted.filter(each => each !== series) : [...accepted, series]);
    onPick(tradeId);
  };
  return {
    accepted,
    clear: () => setPicked([]),
    forAll: (
      <>
        <Failure of={live.error} />
        {offered.length > 1 && (
          <button type="button" aria-pressed={all} onClick={() => setPicked(all ? [] : offered)}>
            Use all {count(offered.length)} suggestions
          </button>
        )}
      </>
    ),
    forSeries: (series: string | null | undefined) => {
      const suggestion = bySeries.get(series ?? "");
      return (
        suggestion && (
          <div class="suggested">
            <small>{inWords(suggestion)}</small>
            {suggestion.suggestedPrice && (
              <button
                type="button"
                aria-label={`Use the suggestion for ${seriesName(suggestion.series)}`}
                aria-pressed={accepted.includes(suggestion.series)}
                onClick={() => toggle(suggestion)}
              >
                Use
              </button>
            )}
          </div>
        )
      );
    },
  };
}

function inWords({ suggestedPrice, trades, suggested, varies }: SeriesSuggestion): string {
  if (!suggestedPrice) return "No suggestion";
  return (
    `Suggested ${price(suggestedPrice.bid)} × ${price(suggestedPrice.ask)}` +
    (varies ? " at first, and each trade has its own" : "") +
    (suggested < trades ? `; none for ${count(trades - suggested)}` : "")
  );
}
