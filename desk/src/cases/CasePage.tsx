import { useRef, useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { CaseView, Preview, TradeView } from "../api/schema";
import { AppealButton } from "../appeals/AppealButton";
import { CouncilPanel } from "../appeals/CouncilPanel";
import { TradeMarketView } from "../chart/TradeMarketView";
import { Countdown } from "../parts/Countdown";
import { Export } from "../parts/Form";
import { Loaded } from "../parts/Loaded";
import { Facts, Heading, Panel } from "../parts/Panel";
import { TallyBar } from "../parts/TallyBar";
import { now } from "../shell/clock";
import { toCase } from "../shell/navigation";
import { useRights } from "../shell/session";
import { History, Rulings } from "../trades/Rulings";
import { TradeFacts } from "../trades/TradeFacts";
import { plural, price, when } from "../words/format";
import { caseTitle } from "../words/labels";
import { AgreementPanel } from "./AgreementPanel";
import { Waiting } from "./CaseTable";
import { CaseTrades } from "./CaseTrades";
import { ConfirmationPanel, FlaggedPanel } from "./Confirmations";
import { PricingPanel } from "./PricingPanel";

export function CasePage({ id }: { id: string }) {
  const [pace, setPace] = useState(2000);
  const live = useLive(
    async signal => {
      const matter = await api("GET /cases/{id}", { id }, { signal });
      setPace(matter.waitingFor === "review" ? 400 : 2000);
      return matter;
    },
    [id],
    { everyMs: pace },
  );
  return (
    <>
      {!live.data && <Heading title="Case" aside={id} />}
      <Loaded live={live}>{matter => <OpenCase matter={matter} />}</Loaded>
    </>
  );
}

function OpenCase({ matter }: { matter: CaseView }) {
  const { id, tally } = matter;
  const rights = useRights();
  const [picked, pick] = useState(matter.priceRequests[0]?.firstTradeId);
  const [previews, setPreviews] = useState<Preview[]>([]);
  const live = useLive(
    async signal => (picked ? api("GET /trades/{tradeId}", { tradeId: picked }, { signal }) : null),
    [picked],
    { everyMs: 3000, afterMs: 60, version: [matter.waitingFor, tally] },
  );

  // The last trade stays until the next has come, so that stepping through a case does not make the page jump.
  const last = useRef<TradeView | undefined>(undefined);
  const trade = live.data ?? (live.error ? undefined : last.current);
  last.current = trade;
  const proposed = previews.find(each => each.tradeId === trade?.tradeId)?.determination ?? undefined;
  const ruling = trade?.rulings.findLast(each => each.caseId === id) ?? trade?.rulings.at(-1);

  return (
    <>
      <Heading title={caseTitle(matter)} aside={<code>{id}</code>}>
        {matter.kind === "marketEvent" && <a href={toCase(id.replace(/\..*/, ""), matter.kind)}>Event room</a>}
        {rights.party && matter.waitingFor === "appealWindow" && tally.trades > 1 && (
          <AppealButton caseId={id} label="Appeal all" />
        )}
        <Export name={`${id}.csv`} read={() => api("GET /desk/cases/{id}/trades.csv", { id })} />
      </Heading>
      <Summary matter={matter} />
      <div class="columns">
        <div class="stack side">
          {rights.official && matter.priceRequests.length > 0 && (
            <PricingPanel matter={matter} trade={trade} onPick={pick} onPreview={setPreviews} />
          )}
          {rights.official && tally.unconfirmed > 0 && <ConfirmationPanel matter={matter} onPreview={setPreviews} />}
          {rights.official && tally.flagged > 0 && <FlaggedPanel matter={matter} />}
          {matter.appeal && (
            <CouncilPanel matter={matter} appeal={matter.appeal} tradeId={trade?.tradeId} onPreview={setPreviews} />
          )}
          {matter.agreement && <AgreementPanel matter={matter} terms={matter.agreement} trade={trade} />}
          {trade && <Rulings trade={trade} proposed={proposed} />}
          {trade && rights.staff && <History trade={trade} acts={matter.acts} />}
        </div>
        <div class="stack">
          <CaseTrades matter={matter} picked={picked} onPick={pick} />
          {trade && <TradeFacts trade={trade} linked />}
          {trade && !rights.staff && <History trade={trade} acts={matter.acts} />}
          {trade && rights.staff && (
            <TradeMarketView trade={trade} heard={proposed ?? ruling} kind={matter.claim?.kind ?? ruling?.kind} />
          )}
          {picked && !trade && (
            <Panel title="Trade" aside={picked}>
              <Loaded live={live}>{() => null}</Loaded>
            </Panel>
          )}
        </div>
      </div>
    </>
  );
}

function Summary({ matter }: { matter: CaseView }) {
  const { staff } = useRights();
  const range = matter.claim?.range;
  const prices =
    range?.minPrice != null || range?.maxPrice != null ? `, ${price(range.minPrice)} to ${price(range.maxPrice)}` : "";
  return (
    <div class="summary">
      <Facts
        across
        items={[
          [matter.closedAt ? "State" : "Waiting for", <Waiting matter={matter} />],
          [
            "Time left",
            matter.deadline && (
              <>
                <Countdown to={matter.deadline} /> <span class="muted">to {when(matter.deadline, now())}</span>
              </>
            ),
          ],
          ["Opened by", matter.by],
          ["Received", when(matter.receivedAt, now())],
          ["Closed", matter.closedAt && when(matter.closedAt, now())],
          ["Revives", matter.revives && <a href={toCase(matter.revives)}>{matter.revives}</a>],
          ["Range", range && `${range.root}, ${when(range.from, now())} to ${when(range.to, now())}${prices}`],
          ["Trades", <TallyBar tally={matter.tally} />],
          [matter.kind === "appeal" ? "Grounds" : "Note", matter.note && <span class="written">{matter.note}</span>],
        ]}
      />
      {matter.unmatched > 0 && (
        <p class="note warn">
          {plural(matter.unmatched, "trade")} named in the filing cannot be found among{" "}
          {staff ? "the filer’s" : "yours"}.
        </p>
      )}
      {matter.fault && (
        <p class="note bad">
          The last attempt to advance this case failed, and it is being tried again. {matter.fault}
        </p>
      )}
    </div>
  );
}
