import { useState } from "preact/hooks";
import type { Preview } from "../api/schema";
import type { Page } from "../api/types";
import { Countdown } from "../components/Countdown";
import { Badge } from "../components/Panel";
import { Table, usePages } from "../components/Table";
import { price } from "../text/format";
import { REVIEW_KINDS } from "../text/labels";
import { Reasons } from "../trades/Rulings";
import { outcomeLabel, PreviewSummary } from "./PreviewSummary";

export function PreviewTable({ page }: { page: Page<Preview> }) {
  const [picked, pick] = useState<string>();
  const { rows, pager } = usePages(page.items, 100);
  const shown = rows.find(row => row.tradeId === picked) ?? rows[0];
  return (
    <>
      <div class="panel-foot">
        <PreviewSummary page={page} />
        {pager}
      </div>
      {shown && (
        <Table
          label="Preview"
          short
          rows={rows}
          keyOf={row => row.tradeId}
          picked={row => row === shown}
          onPick={row => pick(row.tradeId)}
          columns={[
            {
              name: "Trade",
              cell: row => (
                <button type="button" class="link" tabIndex={row === shown ? 0 : -1} onFocus={() => pick(row.tradeId)}>
                  {row.tradeId}
                </button>
              ),
            },
            { name: "Heard as", cell: ({ determination }) => determination && REVIEW_KINDS[determination.kind] },
            { name: "Outcome", cell: row => <Badge of={outcomeLabel(row)} /> },
            { name: "Theoretical", kind: "number", cell: row => price(row.determination?.theoreticalPrice) },
            { name: "Adjusted", kind: "number", cell: row => price(row.determination?.adjustedPrice) },
            { name: "Time left", kind: "number", cell: row => <Countdown to={row.determination?.deadline ?? null} /> },
          ]}
        />
      )}
      {shown?.determination && (
        <>
          <h3>Reasons for {shown.tradeId}</h3>
          <Reasons of={shown.determination} />
        </>
      )}
    </>
  );
}
