import { api } from "../api/client";
import { useLive } from "../api/live";
import { Loaded } from "../components/Loaded";
import { Badge, Panel } from "../components/Panel";
import { Pager, Table, useCursor } from "../components/Table";
import { to } from "../shell/navigation";
import { count, NONE, price, sentenceCase, series } from "../text/format";
import type { Label } from "../text/labels";

const STATES: Record<string, Label> = {
  open: ["Open", "good"],
  halted: ["Halted", "bad"],
  preOpen: ["Waiting", "warn"],
};

export function ClassSeries({ engine, underlying }: { engine: string; underlying: string }) {
  const cursor = useCursor();
  const live = useLive(
    signal =>
      api("GET /desk/engines/{engine}/classes/{underlying}", { engine, underlying, after: cursor.after }, { signal }),
    [cursor.after],
    { everyMs: 5000 },
  );
  const side = (level: number | null, size: number) =>
    level === null ? (
      NONE
    ) : (
      <>
        {price(level)} <span class="muted">× {count(size)}</span>
      </>
    );
  return (
    <Panel
      title={`${underlying} series`}
      aside={<a href={to(["trades"], { underlying })}>Trades</a>}
      tools={<Pager cursor={cursor} next={live.data?.next} />}
    >
      <Loaded live={live}>
        {({ items }) => (
          <Table
            label={`${underlying} series`}
            rows={items}
            keyOf={row => row.series}
            empty="No series is listed."
            columns={[
              { name: "Series", cell: row => series(row.series) },
              { name: "State", cell: row => <Badge of={STATES[row.state] ?? [sentenceCase(row.state), "quiet"]} /> },
              { name: "Bid", kind: "number", cell: row => side(row.bid, row.bidSize) },
              { name: "Offer", kind: "number", cell: row => side(row.ask, row.askSize) },
              { name: "Last", kind: "number", cell: row => price(row.last) },
              {
                name: "Why it is not open",
                kind: "text",
                cell: ({ reasons: [obstacle, ...rest] }) =>
                  rest.length > 0 ? (
                    <details>
                      <summary>{obstacle}</summary>
                      <p class="muted">{rest.join(" ")}</p>
                    </details>
                  ) : (
                    obstacle
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
