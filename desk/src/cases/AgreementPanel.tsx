import { api } from "../api/client";
import type { CaseView, TradeView } from "../api/schema";
import { ActButton, Form } from "../components/Form";
import { Panel } from "../components/Panel";
import { now } from "../shell/clock";
import { useRights } from "../shell/session";
import { price, when } from "../text/format";

interface Props {
  caseView: CaseView;
  terms: NonNullable<CaseView["agreement"]>;
  trade: TradeView | undefined;
}

export function AgreementPanel({ caseView, terms, trade }: Props) {
  const { id, by, waitingFor } = caseView;
  const { party } = useRights();
  const open = waitingFor === "counterparty";
  const mayConfirm = party && open && (by === null || !!(trade?.buyer && trade.seller));
  const decline = (
    <ActButton act={() => api("POST /agreements/{id}/refusal", { id })}>
      {by === null ? "Decline" : "Withdraw"}
    </ActButton>
  );
  const state = open ? `It takes effect if confirmed before ${when(terms.cutoff, now())}.` : howItEnded(caseView);
  const proposal = (
    <p>
      {by ?? "The other party"} proposes to{" "}
      <b>{terms.price === null ? "nullify the trade" : `adjust the trade to ${price(terms.price)}`}</b>. {state}
    </p>
  );
  return (
    <Panel title="Proposal" urgent={mayConfirm}>
      {mayConfirm ? (
        <Form submit="Agree" beside={decline} onSubmit={() => api("POST /agreements/{id}/confirmation", { id })}>
          {proposal}
        </Form>
      ) : (
        <div class="body">
          {proposal}
          {party && open && <div class="buttons">{decline}</div>}
        </div>
      )}
    </Panel>
  );
}

function howItEnded({ acts: [answer], waitingFor }: CaseView): string {
  if (answer) return answer.kind === "confirmed" ? "It was confirmed." : "It was declined or withdrawn.";
  return waitingFor === "nothing" ? "It lapsed." : "";
}
