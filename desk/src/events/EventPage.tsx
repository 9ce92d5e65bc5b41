import { api } from "../api/client";
import { useLive } from "../api/live";
import type { EventStatistics, ExchangeView, MarketEventView } from "../api/schema";
import { Empty, Loaded } from "../components/Loaded";
import { Badge, Facts, Heading, Panel, Timeline } from "../components/Panel";
import { type Column, Table } from "../components/Table";
import { TallyBar } from "../components/TallyBar";
import { now } from "../shell/clock";
import { toCase } from "../shell/navigation";
import { count, dollars, NONE, plural, when } from "../text/format";
import { displayText } from "../text/labels";
import { TermsPanel } from "./TermsPanel";
import { hueOf, ThresholdBars } from "./ThresholdBars";
import { classes, period, STAGES, STATES } from "./wording";

export function EventPage({ id }: { id: string }) {
  const live = useLive(signal => api("GET /market-events/{id}", { id }, { signal }), [id], { everyMs: 1500 });
  return (
    <>
      <Heading title="Market event" aside={<code>{id}</code>} />
      <Loaded live={live}>{event => <EventDetails event={event} />}</Loaded>
    </>
  );
}

function EventDetails({ event }: { event: MarketEventView }) {
  const { suspected, exchanges, significance, determinedAt, mergedInto, differences = [] } = event;
  const shares = exchanges.map(each => (each.state === "leftOut" ? { ...each, statistics: null } : each));
  const soFar = significance.significant ? "Significant so far" : "Not significant so far";
  return (
    <>
      <div class="summary">
        <Facts
          across
          items={[
            ["Stage", <Badge of={STAGES[event.stage]} />],
            ["Part of", mergedInto && <a href={toCase(mergedInto, "marketEvent")}>{mergedInto}</a>],
            ["Partners call it", event.knownAs?.split(" ")[0] === event.id ? null : event.knownAs],
            ["Suspected period", period(suspected)],
            ["Opened by", `${event.openedBy}, ${when(event.openedAt, now())}`],
            ["Determined", determinedAt && when(determinedAt, now())],
            ["Classes", <span class="user-text">{classes(suspected.underlyings)}</span>],
          ]}
        />
      </div>
      <div class="columns">
        <div class="stack side">
          {differences.map(({ exchanges: others, determinedOn: { number, by }, points }) => (
            <Panel
              key={`${number} ${by} ${others}`}
              urgent
              title={`${others.join(" and ")} determined differently`}
              aside={`Proposal ${number}, by ${by}`}
            >
              <div class="body">
                <ul class="terms">
                  {(points.length > 0 ? points : ["Its terms have not arrived."]).map(point => (
                    <li key={point}>{displayText(point, now())}</li>
                  ))}
                </ul>
              </div>
            </Panel>
          ))}
          <TermsPanel event={event} />
          <Panel title="Record">
            <Timeline
              entries={event.record.map(({ at, by, text }) => ({
                at: when(at, now()),
                text: (
                  <>
                    <b>{by}:</b> {displayText(text, now())}
                  </>
                ),
              }))}
            />
          </Panel>
        </div>
        <div class="stack">
          <Panel title="The four statistics" aside={determinedAt ? "The determination" : soFar}>
            <ThresholdBars
              shares={shares}
              total={event.total}
              thresholds={event.thresholds}
              significance={significance}
            />
            <div class="panel-foot">
              <span>
                <span class="muted">{significance.reason.paragraph}</span> {significance.reason.text}
              </span>
            </div>
          </Panel>
          <Exchanges exchanges={exchanges} />
          <Progress event={event} />
        </div>
      </div>
    </>
  );
}

function Exchanges({ exchanges }: { exchanges: ExchangeView[] }) {
  const figure = (name: string, of: keyof EventStatistics, write: (value: number) => string): Column<ExchangeView> => ({
    name,
    kind: "number",
    cell: ({ statistics }) => (statistics ? write(statistics[of]) : NONE),
  });
  return (
    <Panel
      title="Exchanges"
      aside={`${exchanges.filter(each => each.statistics).length} of ${exchanges.length} have reported`}
    >
      <Table
        label="Exchanges"
        rows={exchanges}
        keyOf={row => row.name}
        columns={[
          {
            name: "Exchange",
            cell: row => (
              <>
                <i class={`swatch ${hueOf(exchanges.indexOf(row))}`} />
                {row.name} {row.own && <span class="muted">here</span>}
              </>
            ),
          },
          { name: "State", cell: row => <Badge of={STATES[row.state]} /> },
          { name: "Last heard", cell: row => (row.heardAt ? when(row.heardAt, now()) : NONE) },
          figure("Penalty", "worstCaseAdjustmentPenalty", dollars),
          figure("Contracts", "contracts", count),
          figure("Notional value", "notional", dollars),
          figure("Transactions", "transactions", count),
        ]}
      />
    </Panel>
  );
}

function Progress({ event: { id, stage, tally, priceRequests, ruledAt } }: { event: MarketEventView }) {
  if (stage === "merged") return null;
  if (stage === "suspected" || stage === "notSignificant") {
    return (
      <Panel title="Rulings">
        <Empty>
          {stage === "suspected"
            ? `${plural(tally.trades, "trade")} here lie in the event. Filings on them wait until it is determined.`
            : "The event makes no rulings. Filings on its trades are heard as usual."}
        </Empty>
      </Panel>
    );
  }

  const unpriced = priceRequests.reduce((sum, request) => sum + request.trades, 0);
  const done = `${count(tally.trades - tally.pending)} of ${plural(tally.trades, "trade")}${ruledAt ? `, finished at ${when(ruledAt, now())}` : ""}`;
  return (
    <Panel
      title="Rulings"
      aside={done}
      urgent={unpriced > 0}
      tools={<a href={toCase(id)}>{unpriced > 0 ? `Price ${plural(unpriced, "trade")}` : "Open the trades"}</a>}
    >
      <div class="body progress" role="status">
        <TallyBar tally={tally} />
      </div>
    </Panel>
  );
}
