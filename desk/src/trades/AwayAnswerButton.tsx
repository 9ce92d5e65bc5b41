import { api } from "../api/client";
import type { AwayAnswer } from "../api/schema";
import { DialogButton } from "../components/Dialog";
import { Choice, Field, Form, NoteField, PriceInput, requirePrice, useInput } from "../components/Form";

type Answer = AwayAnswer | "adjusted" | "nullified" | "stands";

const ANSWERS: Record<Answer, string> = {
  pending: "It has the matter, and has yet to decide",
  adjusted: "It has adjusted the trade",
  nullified: "It has nullified the trade",
  stands: "It has let the trade stand",
  refused: "It will not hear the request",
  final: "Its latest ruling is final",
};

const APPEAL = { open: "Yes, for 30 minutes from now", none: "No" };

/** Records what the exchange that executed a linkage trade has said by other means than its queue, §6(j). */
export function AwayAnswerButton({
  tradeId,
  exchange,
  originalPrice,
}: {
  tradeId: string;
  exchange: string;
  originalPrice: number;
}) {
  const [answer, appeal] = [useInput<Answer>("pending"), useInput<keyof typeof APPEAL>("open")];
  const [amount, note] = [useInput(""), useInput("")];
  const said = answer.value;
  const isRuling = said === "adjusted" || said === "nullified" || said === "stands";
  const record = () => {
    if (!isRuling) return api("POST /linkage/answers", {}, { body: { tradeId, answer: said, note: note.value } });
    const price = said === "adjusted" ? requirePrice(amount.value) : originalPrice;
    const terms = said === "nullified" ? { nullify: true } : { price };
    const body = { tradeId, ...terms, final: appeal.value === "none", note: note.value };
    return api("POST /linkage/rulings", {}, { body });
  };
  return (
    <DialogButton label={`Record ${exchange}’s answer…`} title={`What ${exchange} has said`}>
      {close => (
        <Form deliberate submit="Record answer" onSubmit={() => record().then(close)}>
          <Field label="Answer">
            <Choice options={ANSWERS} {...answer} />
          </Field>
          <div class="row">
            {said === "adjusted" && (
              <Field label="New price">
                <PriceInput required {...amount} />
              </Field>
            )}
            {isRuling && (
              <Field label="Open to appeal">
                <Choice options={APPEAL} {...appeal} />
              </Field>
            )}
          </div>
          <NoteField required hint="Who said so, and how. The participant can read it." {...note} />
        </Form>
      )}
    </DialogButton>
  );
}
