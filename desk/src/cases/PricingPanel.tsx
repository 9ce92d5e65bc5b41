import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { CaseView, PriceEntry, TradeView } from "../api/schema";
import { Form, NoteField, PriceInput, useInput } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Panel } from "../components/Panel";
import { usePages } from "../components/Table";
import { PreviewSummary } from "../filing/PreviewSummary";
import { plural, readPrice, series } from "../text/format";
import { type ShowPreviews, usePricePreview } from "./usePreview";

/** Something that can be given a price: a series and side that the case asks for, or one trade of it. */
interface Line {
  key: string;
  target: Omit<PriceEntry, "theoreticalPrice">;
  tradeId: string;
  title: string;
  detail: string;
}

interface Props {
  caseView: CaseView;
  trade: TradeView | undefined;
  onPick: (tradeId: string) => void;
  onPreview: ShowPreviews;
}

export function PricingPanel({ caseView, trade, onPick, onPreview }: Props) {
  const { id, priceRequests } = caseView;
  const [typed, setTyped] = useState<Record<string, string>>({});
  const note = useInput("");
  const asked = priceRequests.filter(request => request.series === trade?.series);
  const waits = trade?.pending.some(claim => claim.caseId === id && claim.waitingFor === "officialPrice");
  const [apart, setApart] = useState<string[]>([]);
  const offered = trade && waits && asked.some(request => request.trades > 1) ? [trade.tradeId] : [];
  const single = [...new Set([...apart.filter(tradeId => typed[tradeId]?.trim()), ...offered])].map(lineOfTrade);
  const all = linesOf(caseView);
  const { rows, pager } = usePages(all, 8);

  const filled = [...all, ...single].filter(line => typed[line.key]?.trim());
  const prices = filled.flatMap(line => {
    const theoreticalPrice = readPrice(typed[line.key] ?? "");
    return theoreticalPrice === null ? [] : [{ ...line.target, theoreticalPrice }];
  });
  const readable = prices.length > 0 && prices.length === filled.length;
  const preview = usePricePreview(caseView, readable ? prices : [], trade, onPreview);

  const confirm = async () => {
    await api("POST /cases/{id}/prices", { id }, { body: { prices, note: note.value } });
    setTyped({});
  };
  const type = (line: Line, text: string) => {
    setTyped({ ...typed, [line.key]: text });
    setApart(single.map(each => each.tradeId));
  };
  const shows = (line: Line) => line.tradeId === trade?.tradeId || line.target.series === trade?.series;
  const hint =
    filled.length > 0 ? (
      <span class="refused">Give dollars to four places at most, such as 2.35.</span>
    ) : (
      <span class="muted">Enter a price to see its outcome. Nothing is ruled until you confirm.</span>
    );
  return (
    <Panel title="Set the Theoretical Price" urgent tools={pager}>
      <Form
        submit={prices.length > 1 ? `Confirm ${prices.length} prices` : "Confirm price"}
        deliberate
        ready={!!preview.data}
        onSubmit={confirm}
      >
        {asked[0]?.why && <p>{asked[0].why}</p>}
        <div class="pricing">
          {[...rows, ...single].map(line => (
            <label key={line.key} class={line.target.series === trade?.series ? "picked" : undefined}>
              <span>
                <b>{line.title}</b>
                <small>{line.detail}</small>
              </span>
              <PriceInput
                value={typed[line.key] ?? ""}
                onFocus={() => shows(line) || onPick(line.tradeId)}
                onInput={event => type(line, event.currentTarget.value)}
              />
            </label>
          ))}
        </div>
        <div class="outcome" aria-live="polite">
          {readable ? <Loaded live={preview}>{page => page && <PreviewSummary page={page} />}</Loaded> : hint}
        </div>
        <NoteField label="How you arrived at it" {...note} />
      </Form>
    </Panel>
  );
}

function linesOf({ priceRequests }: CaseView): Line[] {
  return priceRequests.map(request => ({
    key: `${request.series} ${request.side}`,
    target: { series: request.series, side: request.side },
    tradeId: request.firstTradeId,
    title: series(request.series),
    detail: `${plural(request.trades, "trade")}${request.side ? `, claimed as erroneous ${request.side}` : ""}`,
  }));
}

function lineOfTrade(tradeId: string): Line {
  return {
    key: tradeId,
    target: { tradeId },
    tradeId,
    title: `Only ${tradeId}`,
    detail: "In place of its series’ price",
  };
}
