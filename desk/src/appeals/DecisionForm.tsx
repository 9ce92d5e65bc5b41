import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { CaseView, PanelFinding } from "../api/schema";
import type { FilingKind } from "../api/types";
import { PREVIEWED, type ShowPreviews, usePreview } from "../cases/usePreview";
import { Choice, Field, Form, NoteField, PriceInput, useInput } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { PreviewSummary } from "../filing/PreviewSummary";
import { price, readPrice, sentenceCase } from "../text/format";
import { FILING_KINDS } from "../text/labels";

const DECISIONS: Record<PanelFinding["decision"], string> = { affirm: "Affirm", modify: "Modify", reverse: "Reverse" };
const RESULTS = {
  plain: "Undo the relief, or hear a late claim",
  price: "Hear it again at a Theoretical Price",
  kind: "Hear it again as another kind",
  late: "Find the claim untimely",
  adjust: "Adjust the trade to a price",
  nullify: "Nullify the trade",
};

interface Props {
  caseView: CaseView;
  tradeId: string | undefined;
  onPreview: ShowPreviews;
}

/** One finding holds for the whole appeal, but for the trades that are given their own. */
export function DecisionForm({ caseView: { id, tally }, tradeId, onPreview }: Props) {
  const decision = useInput<PanelFinding["decision"]>("affirm");
  const result = useInput<keyof typeof RESULTS>("plain");
  const kind = useInput<FilingKind>("catastrophic");
  const [amount, reasons] = [useInput(""), useInput("")];
  const [trades, setTrades] = useState<Record<string, PanelFinding>>({});
  const changes = decision.value === "affirm" ? "plain" : result.value;
  const priced = changes === "price" || changes === "adjust";
  const complete = !priced || readPrice(amount.value) !== null;
  const finding: PanelFinding = {
    decision: decision.value,
    theoreticalPrice: changes === "price" ? readPrice(amount.value) : undefined,
    adjustedPrice: changes === "adjust" ? readPrice(amount.value) : undefined,
    kind: changes === "kind" ? kind.value : undefined,
    timely: changes === "late" ? false : undefined,
    nullify: changes === "nullify",
  };
  const preview = usePreview(
    signal =>
      complete
        ? api(
            "POST /desk/appeals/{id}/preview",
            { id, limit: PREVIEWED },
            { body: { ...finding, reasons: "…", trades }, signal },
          )
        : null,
    [id, finding, trades],
    onPreview,
  );
  const record = async () =>
    api("POST /appeals/{id}/decision", { id }, { body: { ...finding, reasons: reasons.value, trades } });
  const forOne = tally.trades > 1 && tradeId && complete && (
    <button type="button" onClick={() => setTrades({ ...trades, [tradeId]: finding })}>
      Use for {tradeId} only
    </button>
  );

  return (
    <Form submit="Record decision" deliberate ready={!!preview.data} onSubmit={record} beside={forOne}>
      <div class="row">
        <Field label="Decision">
          <Choice options={DECISIONS} {...decision} />
        </Field>
        {decision.value !== "affirm" && (
          <Field label="Result">
            <Choice options={RESULTS} {...result} />
          </Field>
        )}
      </div>
      {priced && (
        <Field label={changes === "price" ? "Theoretical Price" : "Adjusted price"}>
          <PriceInput required {...amount} />
        </Field>
      )}
      {changes === "kind" && (
        <Field label="Kind">
          <Choice options={FILING_KINDS} {...kind} />
        </Field>
      )}
      {Object.entries(trades).map(([apart, own]) => (
        <div class="row" key={apart}>
          <span>
            {apart}: {inWords(own)}
          </span>
          <button
            type="button"
            class="quiet"
            onClick={() => setTrades(Object.fromEntries(Object.entries(trades).filter(([other]) => other !== apart)))}
          >
            Remove
          </button>
        </div>
      ))}
      <div class="outcome" aria-live="polite">
        <Loaded live={preview}>
          {page =>
            page ? <PreviewSummary page={page} /> : <span class="muted">Enter a price to see its outcome.</span>
          }
        </Loaded>
      </div>
      <NoteField
        label="The panel’s reasons"
        hint="Both parties read this, so name neither. The decision is final."
        required
        {...reasons}
      />
    </Form>
  );
}

function inWords({ decision, theoreticalPrice, adjustedPrice, kind, timely, nullify }: PanelFinding): string {
  return [
    sentenceCase(decision),
    theoreticalPrice != null && `at a Theoretical Price of ${price(theoreticalPrice)}`,
    adjustedPrice != null && `and adjust to ${price(adjustedPrice)}`,
    kind && `as ${sentenceCase(kind).toLowerCase()}`,
    timely === false && "as untimely",
    nullify && "and nullify",
  ]
    .filter(Boolean)
    .join(" ");
}
