import { useRef, useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { CaseView, Preview, TradeView } from "../api/schema";
import { AppealButton } from "../appeals/AppealButton";
import { CouncilPanel } from "../appeals/CouncilPanel";
import { SuggestionView } from "../chart/SuggestionView";
import { TradeMarketView } from "../chart/TradeMarketView";
import { Countdown } from "../components/Countdown";
import { Export } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Facts, Heading, Panel } from "../components/Panel";
import { TallyBar } from "../components/TallyBar";
import { now } from "../shell/clock";
import { toCase } from "../shell/navigation";
import { useRights } from "../shell/session";
import { plural, price, when } from "../text/format";
import { caseTitle } from "../text/labels";
import { History, Rulings } from "../trades/Rulings";
import { TradeFacts } from "../trades/TradeFacts";
import { AgreementPanel } from "./AgreementPanel";
import { Waiting } from "./CaseTable";
import { CaseTrades } from "./CaseTrades";
import { ConfirmationPanel, FlaggedPanel } from "./Confirmations";
import { PricingPanel, waitsForPrice } from "./PricingPanel";

export function CasePage({ id }: { id: string }) {
  const [everyMs, setEveryMs] = useState(2000);
  const live = useLive(
    async signal => {
      const caseView = await api("GET /cases/{id}", { id }, { signal });
      setEveryMs(caseView.waitingFor === "review" ? 400 : 2000);
      return caseView;
    },
    [id],
    { everyMs },
  );
  return (
    <>
      {!live.data && <Heading title="Case" aside={id} />}
      <Loaded live={live}>{caseView => <OpenCase caseView={caseView} />}</Loaded>
    </>
  );
}

function OpenCase({ caseView }: { caseView: CaseView }) {
  const { id, tally } = caseView;
  const rights = useRights();
  const [picked, pick] = useState(caseView.priceRequests[0]?.firstTradeId);
  const [previews, setPreviews] = useState<Preview[]>([]);
  const live = useLive(
    async signal => (picked ? api("GET /trades/{tradeId}", { tradeId: picked }, { signal }) : null),
    [picked],
    { everyMs: 3000, afterMs: 60, version: [caseView.waitingFor, tally] },
  );

  // The last trade stays until the next has come, so that stepping through a case does not make the page jump.
  const last = useRef<TradeView | undefined>(undefined);
  const trade = live.data ?? (live.error ? undefined : last.current);
  last.current = trade;
  const proposed = previews.find(each => each.tradeId === trade?.tradeId)?.determination ?? undefined;
  const ruling = trade?.rulings.findLast(each => each.caseId === id) ?? trade?.rulings.at(-1);

  return (
    <>
      <Heading title={caseTitle(caseView)} aside={<code>{id}</code>}>
        {caseView.kind === "marketEvent" && <a href={toCase(id.replace(/\..*/, ""), caseView.kind)}>Open the event</a>}
        {rights.party && caseView.waitingFor === "appealWindow" && tally.trades > 1 && (
          <AppealButton caseId={id} label="Appeal all" />
        )}
        <Export name={`${id}.csv`} read={() => api("GET /desk/cases/{id}/trades.csv", { id })} />
      </Heading>
      <Summary caseView={caseView} />
      <div class="columns">
        <div class="stack side">
          {rights.official && caseView.priceRequests.length > 0 && (
            <PricingPanel caseView={caseView} trade={trade} onPick={pick} onPreview={setPreviews} />
          )}
          {rights.official && tally.unconfirmed > 0 && (
            <ConfirmationPanel caseView={caseView} onPreview={setPreviews} />
          )}
          {rights.official && tally.flagged > 0 && <FlaggedPanel caseView={caseView} />}
          {caseView.appeal && (
            <CouncilPanel
              caseView={caseView}
              appeal={caseView.appeal}
              tradeId={trade?.tradeId}
              onPreview={setPreviews}
            />
          )}
          {caseView.agreement && <AgreementPanel caseView={caseView} terms={caseView.agreement} trade={trade} />}
          {trade && <Rulings trade={trade} proposed={proposed} />}
          {trade && rights.staff && <History trade={trade} acts={caseView.acts} />}
        </div>
        <div class="stack">
          <CaseTrades caseView={caseView} picked={picked} onPick={pick} />
          {trade && <TradeFacts trade={trade} linked />}
          {trade && !rights.staff && <History trade={trade} acts={caseView.acts} />}
          {trade && rights.staff && waitsForPrice(trade, id) && <SuggestionView trade={trade} caseId={id} />}
          {trade && rights.staff && (
            <TradeMarketView trade={trade} result={proposed ?? ruling} kind={caseView.claim?.kind ?? ruling?.kind} />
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

function Summary({ caseView }: { caseView: CaseView }) {
  const { staff } = useRights();
  const range = caseView.claim?.range;
  const prices =
    range?.minPrice != null || range?.maxPrice != null ? `, ${price(range.minPrice)} to ${price(range.maxPrice)}` : "";
  return (
    <div class="summary">
      <Facts
        across
        items={[
          [caseView.closedAt ? "State" : "Waiting for", <Waiting caseView={caseView} />],
          [
            "Time left",
            caseView.deadline && (
              <>
                <Countdown to={caseView.deadline} /> <span class="muted">to {when(caseView.deadline, now())}</span>
              </>
            ),
          ],
          ["Opened by", caseView.by],
          ["Received", when(caseView.receivedAt, now())],
          ["Closed", caseView.closedAt && when(caseView.closedAt, now())],
          ["Revives", caseView.revives && <a href={toCase(caseView.revives)}>{caseView.revives}</a>],
          ["Range", range && `${range.root}, ${when(range.from, now())} to ${when(range.to, now())}${prices}`],
          ["Trades", <TallyBar tally={caseView.tally} />],
          [
            caseView.kind === "appeal" ? "Grounds" : "Note",
            caseView.note && <span class="user-text">{caseView.note}</span>,
          ],
        ]}
      />
      {caseView.unmatched > 0 && (
        <p class="note warn">
          {plural(caseView.unmatched, "trade")} named in the filing cannot be found among{" "}
          {staff ? "the filer’s" : "yours"}.
        </p>
      )}
      {caseView.fault && (
        <p class="note bad">
          The last attempt to advance this case failed, and it is being tried again. {caseView.fault}
        </p>
      )}
    </div>
  );
}
