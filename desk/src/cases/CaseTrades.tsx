import { useEffect, useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { CaseTrade, CaseView } from "../api/schema";
import { Loaded } from "../components/Loaded";
import { Badge, Panel } from "../components/Panel";
import { Table } from "../components/Table";
import { count, exactTime, price, series } from "../text/format";
import { WAITS } from "../text/labels";
import { OutcomeBadge } from "../trades/Rulings";

const PAGE = 100;

interface Props {
  caseView: CaseView;
  picked: string | undefined;
  onPick: (tradeId: string) => void;
}

/** One page at a time, so that a case of 50,000 trades costs the browser no more than one of a hundred. */
export function CaseTrades({ caseView: { id, tally, unmatched, waitingFor: stage }, picked, onPick }: Props) {
  const [page, setPage] = useState(1);
  const total = tally.trades + unmatched;
  const live = useLive(
    signal => api("GET /cases/{id}/trades", { id, after: `${(page - 1) * PAGE}`, limit: PAGE }, { signal }),
    [id, page],
    { everyMs: 10_000, version: [stage, tally] },
  );
  const first = live.data?.items.find(each => each.trade)?.tradeId;
  useEffect(() => void (!picked && first && onPick(first)), [first]);
  if (total === 1 && picked) return null;

  const tabbable = live.data?.items.some(each => each.tradeId === picked) ? picked : first;
  const rulingOn = ({ trade }: CaseTrade) => trade?.rulings.findLast(ruling => ruling.caseId === id);
  const result = (row: CaseTrade) => {
    if (!row.trade) return <Badge of={["Not found", "warn"]} />;
    const ruling = rulingOn(row);
    const waitingFor = row.trade.pending.find(claim => claim.caseId === id)?.waitingFor;
    return ruling ? (
      <span class="badges">
        <OutcomeBadge of={ruling} />
        {ruling.flagged && <Badge of={["Flagged", "warn"]} />}
      </span>
    ) : (
      <Badge of={waitingFor ? WAITS[waitingFor] : ["Pending", "plain"]} />
    );
  };
  return (
    <Panel
      title="Trades"
      aside={count(total)}
      tools={<PageNumber page={page} pages={Math.ceil(total / PAGE)} onPick={setPage} />}
    >
      <div class={total > PAGE ? "fixed-height" : undefined}>
        <Loaded live={live}>
          {({ items }) => (
            <Table
              label="The case’s trades"
              short
              rows={items}
              keyOf={row => row.tradeId}
              empty="No trade is in this case yet."
              picked={row => row.tradeId === picked}
              onPick={row => row.trade && onPick(row.tradeId)}
              columns={[
                {
                  name: "Trade",
                  cell: ({ tradeId, trade }) =>
                    trade ? (
                      <button
                        type="button"
                        class="link"
                        tabIndex={tradeId === tabbable ? 0 : -1}
                        aria-current={tradeId === picked}
                        onFocus={() => onPick(tradeId)}
                        onClick={() => onPick(tradeId)}
                      >
                        {tradeId}
                      </button>
                    ) : (
                      tradeId
                    ),
                },
                { name: "Time", cell: ({ trade }) => trade && exactTime(trade.at) },
                { name: "Series", cell: ({ trade }) => trade && series(trade.series) },
                { name: "Qty", kind: "number", cell: ({ trade }) => trade && count(trade.quantity) },
                { name: "Price", kind: "number", cell: ({ trade }) => trade && price(trade.originalPrice) },
                { name: "Theoretical", kind: "number", cell: row => price(rulingOn(row)?.theoreticalPrice) },
                { name: "Result", cell: result },
              ]}
            />
          )}
        </Loaded>
      </div>
    </Panel>
  );
}

function PageNumber({ page, pages, onPick }: { page: number; pages: number; onPick: (page: number) => void }) {
  const turn = (wanted: number) => onPick(Math.min(pages, Math.max(1, Math.floor(wanted) || 1)));
  return pages < 2 ? null : (
    <span class="pager">
      <button type="button" aria-disabled={page === 1} onClick={() => turn(page - 1)}>
        Previous
      </button>
      <input
        key={page}
        inputMode="numeric"
        aria-label="Page"
        defaultValue={page}
        onChange={event => turn(Number(event.currentTarget.value))}
      />
      <span>of {count(pages)}</span>
      <button type="button" aria-disabled={page === pages} onClick={() => turn(page + 1)}>
        Next
      </button>
    </span>
  );
}
