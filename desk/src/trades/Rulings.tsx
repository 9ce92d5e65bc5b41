import { api } from "../api/client";
import { useLive } from "../api/live";
import type { CaseView, Determination, RulingView, TradeView } from "../api/schema";
import type { Result } from "../api/types";
import { AppealButton } from "../appeals/AppealButton";
import { Countdown, Until } from "../components/Countdown";
import { Loaded } from "../components/Loaded";
import { Badge, Panel, Timeline } from "../components/Panel";
import { now } from "../shell/clock";
import { toCase } from "../shell/navigation";
import { useRights } from "../shell/session";
import { millis, price, sentenceCase, when } from "../text/format";
import { displayText, OUTCOMES, REVIEW_KINDS } from "../text/labels";

export function OutcomeBadge({ of: { outcome, adjustedPrice } }: { of: Pick<Result, "outcome" | "adjustedPrice"> }) {
  const [text, tone] = OUTCOMES[outcome];
  return <Badge of={[outcome === "adjusted" ? `${text} to ${price(adjustedPrice)}` : text, tone]} />;
}

export function Reasons({ of }: { of: Result }) {
  return (
    <ol class="reasons">
      {of.reasons.map((reason, index) => (
        <li key={index}>
          <cite>{reason.paragraph}</cite>
          <span>{displayText(reason.text, now())}</span>
        </li>
      ))}
    </ol>
  );
}

/** A trade's rulings, newest first, after the one that it would get. */
export function Rulings({
  trade,
  proposed,
  unfiled,
}: {
  trade: TradeView;
  proposed?: Determination;
  unfiled?: boolean;
}) {
  return (
    <>
      {proposed && (
        <Panel title="Preview" aside="Not a ruling" tools={<OutcomeBadge of={proposed} />}>
          {unfiled && (
            <p class="note warn">Nothing has been filed. This is what a review would find if it were opened now.</p>
          )}
          <Reasons of={proposed} />
        </Panel>
      )}
      {trade.rulings.toReversed().map(ruling => (
        <RulingPanel key={ruling.number} trade={trade} ruling={ruling} />
      ))}
    </>
  );
}

function RulingPanel({ trade, ruling }: { trade: TradeView; ruling: RulingView }) {
  const { staff } = useRights();
  const kind = ruling.onAppeal ? "On appeal" : REVIEW_KINDS[ruling.kind];
  return (
    <Panel
      title={`Ruling ${ruling.number}`}
      aside={staff ? <a href={toCase(ruling.caseId)}>{kind}</a> : kind}
      tools={<OutcomeBadge of={ruling} />}
    >
      <Reasons of={ruling} />
      {ruling.evidence.tradesThrough && (
        <p class="note warn">The agreed price lies outside the NBBO at the time of the trade.</p>
      )}
      <div class="panel-foot">
        <span class="muted">
          By {ruling.author}, {when(ruling.at, now())}, under {ruling.edition}
        </span>
        <Finality trade={trade} ruling={ruling} />
      </div>
    </Panel>
  );
}

function Finality({ trade, ruling }: { trade: TradeView; ruling: RulingView }) {
  const { party } = useRights();
  const successor = trade.rulings.find(later => later.supersedes === ruling.number);
  if (successor) return <Badge of={[`Superseded by ruling ${successor.number}`, "quiet"]} />;
  if (ruling.final) return <Badge of={["Final", "quiet"]} />;
  const away = ruling.kind === "linkage" ? trade.linkage?.exchange : undefined;
  if (away && !(ruling.appealBy && millis(ruling.appealBy) > now())) {
    const what = trade.awayState === "appealed" ? "Under appeal" : "Not yet final";
    return <Badge of={[`${what} at ${away}`, "plain"]} />;
  }
  if (!ruling.appealBy) return null;
  return (
    <Until at={ruling.appealBy}>
      <span>
        <Countdown to={ruling.appealBy} /> to appeal
      </span>
      {party && <AppealButton caseId={ruling.caseId} tradeId={trade.tradeId} away={away} />}
    </Until>
  );
}

/** The trade's audit trail, with what people did in the case. */
export function History({
  trade: { tradeId, pending, rulings, final },
  acts = [],
}: {
  trade: TradeView;
  acts?: CaseView["acts"];
}) {
  const audit = useLive(signal => api("GET /trades/{tradeId}/audit", { tradeId, limit: 1000 }, { signal }), [tradeId], {
    version: [pending, final, rulings.map(ruling => ruling.appealBy)],
  });
  const done = acts.map(({ at, kind, by, note }) => ({
    at,
    text: `${sentenceCase(kind)}${by && ` by ${by}`}${note ? `: ${note}` : "."}`,
  }));
  return (
    <Panel title="Timeline">
      <Loaded live={audit}>
        {({ items }) => (
          <Timeline
            entries={[...done, ...items.map(({ at, text }) => ({ at, text: displayText(text, now()) }))]
              .toSorted((one, other) => millis(one.at) - millis(other.at))
              .map(({ at, text }) => ({ at: when(at, now()), text }))}
          />
        )}
      </Loaded>
    </Panel>
  );
}
