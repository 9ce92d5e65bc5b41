import { api } from "../api/client";
import { useLive } from "../api/live";
import type { TradeView } from "../api/schema";
import { TradeMarketView } from "../chart/TradeMarketView";
import { DialogButton } from "../components/Dialog";
import { Choice, Field, Form, NoteField, PriceInput, requirePrice, useInput } from "../components/Form";
import { Empty, Loaded } from "../components/Loaded";
import { Badge, Facts, Heading, Panel } from "../components/Panel";
import { fileSelection } from "../filing/FilingPage";
import { go, toCase } from "../shell/navigation";
import { useRights } from "../shell/session";
import { WAITS } from "../text/labels";
import { AwayAnswerButton } from "./AwayAnswerButton";
import { History, Rulings } from "./Rulings";
import { isUnsettled, type Screened, screen, TimeToFile } from "./screening";
import { TradeFacts } from "./TradeFacts";

export function TradePage({ tradeId }: { tradeId: string }) {
  const rights = useRights();
  const live = useLive(
    async (signal): Promise<Screened> => {
      const trade = await api("GET /trades/{tradeId}", { tradeId }, { signal });
      const [screened] = rights.operator ? [] : await screen([trade], signal);
      return { trade, result: screened?.result };
    },
    [tradeId],
    { everyMs: 3000 },
  );
  const shown = live.data?.trade;
  return (
    <>
      <Heading title="Trade" aside={<code>{tradeId}</code>}>
        {shown?.linkage && rights.official && (
          <AwayAnswerButton tradeId={tradeId} exchange={shown.linkage.exchange} originalPrice={shown.originalPrice} />
        )}
        {shown && rights.party && <ProposeButton trade={shown} />}
        {shown && (rights.party || rights.officer) && (
          <button type="button" class="primary" onClick={() => fileSelection([shown.tradeId], rights.staff)}>
            {rights.staff ? "Review on own motion…" : "File for review…"}
          </button>
        )}
      </Heading>
      <Loaded live={live}>
        {({ trade, result }) => (
          <div class="columns">
            <div class="stack side">
              {trade.pending.length > 0 && (
                <Panel title="Under review">
                  <Facts
                    items={trade.pending.map(({ caseId, waitingFor }) => [
                      caseId,
                      rights.staff ? (
                        <a href={toCase(caseId)}>{WAITS[waitingFor][0]}</a>
                      ) : (
                        <Badge of={WAITS[waitingFor]} />
                      ),
                    ])}
                  />
                </Panel>
              )}
              <Rulings trade={trade} unfiled proposed={trade.rulings.length === 0 ? result : undefined} />
              {!result && trade.pending.length + trade.rulings.length === 0 && (
                <Panel title="Rulings">
                  <Empty>This trade has not been ruled on.</Empty>
                </Panel>
              )}
              {rights.staff && <History trade={trade} />}
            </div>
            <div class="stack">
              <TradeFacts trade={trade}>
                {rights.party && isUnsettled(trade) && (
                  <div class="panel-foot">
                    <span>
                      Time to file: <TimeToFile of={trade} />
                    </span>
                  </div>
                )}
              </TradeFacts>
              {rights.staff ? (
                <TradeMarketView
                  trade={trade}
                  result={trade.rulings.at(-1) ?? result}
                  kind={trade.rulings.at(-1)?.kind}
                />
              ) : (
                <History trade={trade} />
              )}
            </div>
          </div>
        )}
      </Loaded>
    </>
  );
}

function ProposeButton({ trade: { tradeId } }: { trade: TradeView }) {
  const remedy = useInput<"adjust" | "nullify">("adjust");
  const [amount, note] = [useInput(""), useInput("")];
  const propose = async () => {
    const terms = remedy.value === "nullify" ? { nullify: true } : { price: requirePrice(amount.value) };
    go(toCase((await api("POST /agreements", {}, { body: { tradeId, ...terms, note: note.value } })).id));
  };
  return (
    <DialogButton label="Propose agreement…" title="Propose a mutual agreement">
      {() => (
        <Form submit="Send proposal" onSubmit={propose}>
          <p>
            The exchange passes your proposal to the other party without naming either of you. It takes effect when they
            confirm it.
          </p>
          <div class="row">
            <Field label="Proposal">
              <Choice options={{ adjust: "Adjust the trade", nullify: "Nullify the trade" }} {...remedy} />
            </Field>
            {remedy.value === "adjust" && (
              <Field label="New price">
                <PriceInput required {...amount} />
              </Field>
            )}
          </div>
          <NoteField hint="For the exchange’s staff. The other party does not see it." {...note} />
        </Form>
      )}
    </DialogButton>
  );
}
