import { api } from "../api/client";
import type { MarketEventView } from "../api/schema";
import { DialogButton } from "../components/Dialog";
import { ActButton } from "../components/Form";
import { Facts, Panel } from "../components/Panel";
import { useRights } from "../shell/session";
import { ProposalForm } from "./ProposalForm";
import { classes, criterion, period, referenceTime } from "./wording";

/** What the exchanges have agreed or are asked to, §6(e)(2). */
export function TermsPanel({ event }: { event: MarketEventView }) {
  const { id, proposal, toAccept, exchanges } = event;
  const mayAct = useRights().official && event.stage === "suspected";
  const propose = mayAct && (
    <DialogButton
      label={proposal ? "Propose other terms…" : "Propose terms…"}
      title="Propose terms"
      primary={!proposal}
    >
      {close => <ProposalForm event={event} onDone={close} />}
    </DialogButton>
  );
  if (!proposal) {
    return (
      <Panel title="Agreement" urgent={mayAct}>
        <div class="body">
          <p>
            No terms have been proposed. The exchanges must agree the period, any reference times and the remedy,
            §6(e)(2).
          </p>
          <div class="buttons">{propose}</div>
        </div>
      </Panel>
    );
  }

  const { terms } = proposal;
  const list = (lines: string[]) => (
    <ul class="terms">
      {lines.map(line => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
  const awaited = exchanges
    .filter(each => each.state !== "accepted" && each.state !== "leftOut")
    .map(each => each.name);
  const accept = () => api("POST /market-events/{id}/acceptance", { id }, { body: proposal.id });
  return (
    <Panel
      title={event.determinedAt ? "Agreed terms" : "Proposed terms"}
      urgent={mayAct && toAccept}
      aside={`Proposal ${proposal.id.number}, by ${proposal.id.by}`}
    >
      <Facts
        items={[
          ["Period", period(terms)],
          ["Classes", classes(terms.underlyings)],
          [
            "Theoretical Prices as of",
            terms.referenceTimes.length > 0
              ? list(terms.referenceTimes.map(referenceTime))
              : "Just prior to each trade",
          ],
          ["Nullify", terms.nullify.length > 0 ? list(terms.nullify.map(criterion)) : "Nothing by agreement"],
          ["Going on without", proposal.without.join(", ") || null],
          ["Note", proposal.note && <span class="user-text">{proposal.note}</span>],
          ["Yet to accept", !event.determinedAt && (awaited.join(", ") || null)],
        ]}
      />
      {mayAct && (
        <div class="body">
          <div class="buttons">
            {toAccept && (
              <ActButton primary act={accept}>
                Accept proposal {proposal.id.number}
              </ActButton>
            )}
            {propose}
          </div>
        </div>
      )}
    </Panel>
  );
}
