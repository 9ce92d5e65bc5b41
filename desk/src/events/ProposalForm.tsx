import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { MarketEventView, NullificationCriterion, ReferenceTime, Side } from "../api/schema";
import { Choice, Field, Form, NoteField, useInput, useRows } from "../components/Form";
import { type Edge, readTime, requirePeriod, TimeInput, timeOfDay, usePeriod } from "../components/Period";
import { readClasses } from "./wording";

const SIDES = { "": "All trades", buy: "Erroneous buys", sell: "Erroneous sells" };
const OCC_SYMBOL = /\d{6}[CP]\d{8}$/;

/** Starts from the terms last proposed, or else from what was suspected. */
export function ProposalForm({ event, onDone }: { event: MarketEventView; onDone: () => void }) {
  const start = event.proposal?.terms ?? { ...event.suspected, referenceTimes: [], nullify: [] };
  const { date, span, fields } = usePeriod(start.from, start.to);
  const [underlyings, note] = [useInput(start.underlyings.join(", ")), useInput("")];
  const times = useRows(
    "reference time",
    start.referenceTimes.map(each => ({ time: timeOfDay(each.at), class: each.series ?? each.underlying ?? "" })),
  );
  const criteria = useRows(
    "criterion",
    start.nullify.map(each => ({
      trades: (each.side ?? "") as Side | "",
      classes: each.underlyings?.join(", ") ?? "",
      start: each.from ? timeOfDay(each.from) : "",
      end: each.to ? timeOfDay(each.to, "end") : "",
    })),
  );
  const [without, setWithout] = useState<string[]>(event.proposal?.without ?? []);

  const instant = (text: string, edge: Edge) => {
    const at = readTime(date, text, edge);
    if (!at) throw new Error(`“${text}” is not a time such as 10:31:05.`);
    return at;
  };
  const propose = async () => {
    const referenceTimes = times.rows.map((row): ReferenceTime => {
      const named = row.class.trim().toUpperCase() || null;
      const isSeries = OCC_SYMBOL.test(named ?? "");
      return { at: instant(row.time, "start"), underlying: isSeries ? null : named, series: isSeries ? named : null };
    });
    const nullify = criteria.rows.map(
      (row): NullificationCriterion => ({
        side: row.trades || null,
        underlyings: readClasses(row.classes),
        from: row.start.trim() ? instant(row.start, "start") : null,
        to: row.end.trim() ? instant(row.end, "end") : null,
      }),
    );
    const terms = { ...requirePeriod(span), underlyings: readClasses(underlyings.value), referenceTimes, nullify };
    await api(
      "POST /market-events/{id}/proposals",
      { id: event.id },
      { body: { ...terms, without, note: note.value.trim() || null } },
    );
    onDone();
  };

  return (
    <Form submit="Propose and accept" deliberate ready={!!span} onSubmit={propose}>
      {fields}
      <Field label="Classes" hint="Leave it empty for every class.">
        <input {...underlyings} />
      </Field>
      <fieldset>
        <legend>Reference times. With none, each trade is priced just prior to itself.</legend>
        {times.rows.map((row, index) => (
          <div class="row" key={index}>
            <TimeInput required {...times.bind(row, index, "time")} />
            <input placeholder="Class or series; empty for all" {...times.bind(row, index, "class")} />
            {times.remover(index)}
          </div>
        ))}
        <button type="button" onClick={() => times.add({ time: timeOfDay(start.from), class: "" })}>
          Add a reference time
        </button>
      </fieldset>
      <fieldset>
        <legend>Trades to nullify, §6(e)(4). Other errors are adjusted.</legend>
        {criteria.rows.map((row, index) => (
          <div class="row" key={index}>
            <Choice options={SIDES} {...criteria.bind(row, index, "trades")} />
            <input placeholder="Classes" {...criteria.bind(row, index, "classes")} />
            <TimeInput placeholder="From" {...criteria.bind(row, index, "start")} />
            <TimeInput placeholder="Through" {...criteria.bind(row, index, "end")} />
            {criteria.remover(index)}
          </div>
        ))}
        <button type="button" onClick={() => criteria.add({ trades: "", classes: "", start: "", end: "" })}>
          Add a criterion
        </button>
      </fieldset>
      {event.exchanges
        .filter(({ name, state }) => state === "silent" || state === "leftOut" || without.includes(name))
        .map(({ name }) => (
          <label key={name} class="buttons">
            <input
              type="checkbox"
              checked={without.includes(name)}
              onChange={() =>
                setWithout(without.includes(name) ? without.filter(other => other !== name) : [...without, name])
              }
            />
            Go on without {name}
          </label>
        ))}
      <NoteField hint="The partners read this." required={without.length > 0} {...note} />
    </Form>
  );
}
