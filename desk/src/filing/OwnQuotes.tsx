import type { OwnQuote } from "../api/schema";
import { useRows } from "../components/Form";

const SERIES = /^[A-Z0-9]{1,6}\d{6}[CP]\d{8}$/;

/** The quotes on other exchanges that a party identifies as its own. They are null while a row is unfinished. */
export function useOwnQuotes() {
  const { rows, add, remover, bind } = useRows("own quote", [] as { series: string; exchange: string }[]);
  const filled = rows
    .map((row): OwnQuote => ({ series: row.series.replace(/\s/g, "").toUpperCase(), exchange: row.exchange.trim() }))
    .filter(quote => quote.series || quote.exchange);
  const complete = filled.every(quote => SERIES.test(quote.series) && quote.exchange);
  return {
    quotes: complete ? filled : null,
    fields: (
      <fieldset class="own-quotes">
        <legend>Your own quotes on other exchanges</legend>
        {rows.map((row, index) => (
          <div key={index}>
            <input placeholder="XYZ270115C00050000" spellcheck={false} {...bind(row, index, "series")} />
            <input placeholder="Exchange" {...bind(row, index, "exchange")} />
            {remover(index)}
          </div>
        ))}
        {!complete && <small class="refused">Give each an option symbol and an exchange, or remove it.</small>}
        <button type="button" onClick={() => add({ series: "", exchange: rows.at(-1)?.exchange ?? "" })}>
          Identify a quote
        </button>
        <small>
          If your quote was another exchange’s best bid or offer, the 2022 edition of the rule leaves that exchange out.
          Up to 25 series.
        </small>
      </fieldset>
    ),
  };
}
