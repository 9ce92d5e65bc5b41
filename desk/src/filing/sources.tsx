import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { ClaimRequest } from "../api/schema";
import { Field, PriceInput, useInput } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { usePeriod } from "../components/Period";
import { now } from "../shell/clock";
import { plural, readPrice } from "../text/format";

const MOST_BYTES = 4 << 20;

/** One way to name a filing's trades. They are null until the fields name some. */
export interface Source {
  trades: Pick<ClaimRequest, "tradeIds" | "range"> | null;
  fields: ComponentChildren;
}

export function useIdList(selected: string[]): Source {
  const text = useInput(selected.join("\n"));
  const tradeIds = [...new Set(text.value.split(/[\s,;"]+/).filter(Boolean))];
  return {
    trades: tradeIds.length > 0 ? { tradeIds } : null,
    fields: (
      <Field
        label="Trade ids"
        hint={tradeIds.length > 0 ? plural(tradeIds.length, "trade") : "Paste them here, or select them under Trades."}
      >
        <textarea rows={6} spellcheck={false} placeholder="XYZ-20260302-17" {...text} />
      </Field>
    ),
  };
}

export function useRange(): Source {
  const [root, underlying, least, most] = [useInput(""), useInput(""), useInput(""), useInput("")];
  const period = usePeriod(now() - 15 * 60_000, now());
  const [minPrice, maxPrice] = [readPrice(least.value), readPrice(most.value)];
  const readable = (minPrice !== null || !least.value.trim()) && (maxPrice !== null || !most.value.trim());
  return {
    trades:
      root.value.trim() && period.span && readable
        ? {
            range: {
              root: root.value,
              underlying: underlying.value.trim() || null,
              ...period.span,
              minPrice,
              maxPrice,
            },
          }
        : null,
    fields: (
      <>
        <div class="row">
          <Field label="Root">
            <input required maxLength={6} {...root} />
          </Field>
          <Field label="Underlying, if not the root">
            <input {...underlying} />
          </Field>
        </div>
        {period.fields}
        <div class="row">
          <Field label="Lowest price">
            <PriceInput {...least} />
          </Field>
          <Field label="Highest price">
            <PriceInput {...most} />
          </Field>
        </div>
      </>
    ),
  };
}

export function useUpload(): Source {
  const [chosen, choose] = useState<{ file?: File; number: number }>({ number: 0 });
  const { file } = chosen;
  const ids = useLive(
    async signal => {
      if (file && file.size > MOST_BYTES) throw new Error("A file may have 4 MiB.");
      return file ? (await api("POST /filings/trade-ids", {}, { body: file, signal })).items : [];
    },
    [chosen.number],
  );
  return {
    trades: ids.data?.length ? { tradeIds: ids.data } : null,
    fields: (
      <>
        <Field
          label="File of trade ids"
          hint="CSV, TSV or xlsx with a column of trade ids, such as an export from this desk."
        >
          <input
            type="file"
            accept=".csv,.tsv,.txt,.xlsx"
            onChange={event => choose({ file: event.currentTarget.files?.[0], number: chosen.number + 1 })}
          />
        </Field>
        {file && (
          <Loaded live={ids}>
            {found => (
              <p role="status">
                {file.name} names {plural(found.length, "trade")}.
              </p>
            )}
          </Loaded>
        )}
      </>
    ),
  };
}
