import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { CaseView, PriceEntry, TradeView } from "../api/schema";
import { Form, NoteField, PriceInput, Tabs, useInput } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Panel } from "../components/Panel";
import { usePages } from "../components/Table";
import { PreviewSummary } from "../filing/PreviewSummary";
import { plural, readPrice, series } from "../text/format";
import { useProviderPrices } from "./ProviderPrices";
import { useSuggestions } from "./Suggestions";
import { type Pricing, type ShowPreviews, sizeOf, usePricePreview } from "./usePreview";

const ORIGINS = { own: "Own or suggested", provider: "Outside provider" };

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

export const waitsForPrice = (trade: TradeView, caseId: string): boolean =>
  trade.pending.some(claim => claim.caseId === caseId && claim.waitingFor === "officialPrice");

export function PricingPanel({ caseView, trade, onPick, onPreview }: Props) {
  const { id, priceRequests } = caseView;
  const [typed, setTyped] = useState<Record<string, string>>({});
  const note = useInput("");
  const asked = priceRequests.filter(request => request.series === trade?.series);
  const [origin, setOrigin] = useState<keyof typeof ORIGINS>("own");
  const suggestions = useSuggestions(caseView, onPick);
  const provider = useProviderPrices(priceRequests.map(request => request.series));
  const [apart, setApart] = useState<string[]>([]);
  const offered = trade && waitsForPrice(trade, id) && asked.some(request => request.trades > 1) ? [trade.tradeId] : [];
  const single = [...new Set([...apart.filter(tradeId => typed[tradeId]?.trim()), ...offered])].map(lineOfTrade);
  const all = linesOf(caseView);
  const { rows, pager } = usePages(all, 8);

  const filled = [...all, ...single].filter(line => typed[line.key]?.trim());
  const prices = filled.flatMap(line => {
    const theoreticalPrice = readPrice(typed[line.key] ?? "");
    return theoreticalPrice === null ? [] : [{ ...line.target, theoreticalPrice }];
  });
  const isOwn = origin === "own";

  // A price that is typed for a series goes before its suggestion.
  const stated = new Set(filled.map(line => line.target.series));
  const pricing: Pricing = {
    prices: isOwn ? prices : [],
    acceptSuggestions: isOwn ? suggestions.accepted.filter(each => !stated.has(each)) : [],
    providerPrices: isOwn ? [] : provider.prices,
  };
  const complete = isOwn ? prices.length === filled.length : provider.complete;
  const readable = complete && sizeOf(pricing) > 0;
  const preview = usePricePreview(caseView, readable ? pricing : null, trade, onPreview);

  const confirm = async () => {
    await api("POST /cases/{id}/prices", { id }, { body: { ...pricing, note: note.value } });
    setTyped({});
    suggestions.clear();
    provider.clear();
  };
  const type = (line: Line, text: string) => {
    setTyped({ ...typed, [line.key]: text });
    setApart(single.map(each => each.tradeId));
  };
  const show = (line: Line) => () => {
    if (line.tradeId !== trade?.tradeId && line.target.series !== trade?.series) onPick(line.tradeId);
  };
  const name = (line: Line) => (
    <span>
      <b>{line.title}</b>
      <small>{line.detail}</small>
    </span>
  );
  const hint = !complete ? (
    <span class="refused">
      {!isOwn && "Name the provider, and give both a bid and an offer. "}Give dollars to four places at most, such as
      2.35.
    </span>
  ) : (
    <span class="muted">Enter a price to see its outcome. Nothing is ruled until you confirm.</span>
  );
  return (
    <Panel title="Set the Theoretical Price" urgent tools={pager}>
      <Form
        submit={sizeOf(pricing) > 1 ? `Confirm ${sizeOf(pricing)} prices` : "Confirm price"}
        deliberate
        ready={!!preview.data}
        onSubmit={confirm}
      >
        {asked[0]?.why && <p>{asked[0].why}</p>}
        <Tabs label="Where the prices come from" options={ORIGINS} value={origin} onPick={setOrigin} />
        {isOwn ? suggestions.forAll : provider.fields}
        <div class="pricing">
          {[...rows, ...single].map(line => (
            <div key={line.key} class={line.target.series === trade?.series ? "picked" : undefined}>
              {isOwn ? (
                <>
                  <label class="entry">
                    {name(line)}
                    <PriceInput
                      value={typed[line.key] ?? ""}
                      onFocus={show(line)}
                      onInput={event => type(line, event.currentTarget.value)}
                    />
                  </label>
                  {suggestions.forSeries(line.target.series)}
                </>
              ) : (
                <div class="entry">
                  {name(line)}
                  {provider.inputs(
                    { series: line.target.series, tradeId: line.target.tradeId },
                    line.title,
                    show(line),
                  )}
                </div>
              )}
            </div>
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
