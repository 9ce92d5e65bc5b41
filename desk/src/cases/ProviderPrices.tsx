import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useAction } from "../api/live";
import type { PriceEntry, ProviderPrice } from "../api/schema";
import { Field, PriceInput, useInput } from "../components/Form";
import { Failure } from "../components/Loaded";
import { plural, price, readPrice } from "../text/format";

type Target = Pick<PriceEntry, "series" | "tradeId">;

interface Typed {
  target: Target;
  bid: string;
  ask: string;
  source?: string | null;
}

const keyOf = (target: Target) => target.tradeId ?? target.series ?? "";

/** An outside provider's bids and offers, typed or read from a file. Only the series that are asked for count. */
export function useProviderPrices(asked: string[]) {
  const [typed, setTyped] = useState<Record<string, Typed>>({});
  const [read, setRead] = useState("");
  const [source, upload] = [useInput(""), useAction()];
  const wanted = new Set(asked);
  const counts = ({ series }: Target) => !series || wanted.has(series);
  const filled = Object.values(typed).filter(each => counts(each.target) && (each.bid + each.ask).trim());
  const prices = filled.flatMap((each): ProviderPrice[] => {
    const [bid, ask, name] = [readPrice(each.bid), readPrice(each.ask), each.source ?? source.value.trim()];
    return bid === null || ask === null || !name ? [] : [{ ...each.target, bid, ask, source: name }];
  });

  const load = async (file: File) => {
    const { items } = await api("POST /provider-prices", {}, { body: file });
    const used = items.filter(counts);
    const rows = used.map(({ series, tradeId, bid, ask, source }): [string, Typed] => {
      const target = tradeId ? { tradeId } : { series };
      return [keyOf(target), { target, bid: price(bid), ask: price(ask), source }];
    });
    const others = items.length - used.length;
    setTyped(Object.fromEntries(rows));
    setRead(
      `${file.name} gives ${plural(used.length, "price")}.` +
        (others > 0 ? ` Left out, as the case does not ask for their series: ${plural(others, "price")}.` : ""),
    );
  };
  return {
    prices,
    complete: prices.length === filled.length,
    clear: () => {
      setTyped({});
      setRead("");
    },
    inputs: (target: Target, title: string, onFocus: () => void) => {
      const row = typed[keyOf(target)] ?? { target, bid: "", ask: "" };
      return (["bid", "ask"] as const).map(side => (
        <PriceInput
          key={side}
          aria-label={`${side === "bid" ? "Bid" : "Offer"} for ${title}`}
          placeholder={side === "bid" ? "Bid" : "Offer"}
          value={row[side]}
          onFocus={onFocus}
          onInput={event => setTyped({ ...typed, [keyOf(target)]: { ...row, [side]: event.currentTarget.value } })}
        />
      ));
    },
    fields: (
      <>
        <Field label="Provider" hint="Both parties see this name in the ruling.">
          <input {...source} />
        </Field>
        <Field label="File of prices" hint="CSV, TSV or xlsx with series, bid and ask, and optionally source.">
          <input
            type="file"
            accept=".csv,.tsv,.txt,.xlsx"
            onChange={({ currentTarget: { files } }) => upload.run(async () => files?.[0] && load(files[0]))}
          />
        </Field>
        <Failure of={upload.error} />
        {read && <p role="status">{read}</p>}
      </>
    ),
  };
}
