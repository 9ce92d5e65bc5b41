import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { ClassState, EngineAnswerOfEngineOverview, EngineOverview } from "../api/schema";
import { useInput } from "../components/Form";
import { Empty, Loaded } from "../components/Loaded";
import { Badge, Heading, Panel } from "../components/Panel";
import { Table, usePages } from "../components/Table";
import { BlockedParticipants } from "../kill-switch/BlockedParticipants";
import { KillSwitchButton } from "../kill-switch/KillSwitchButton";
import { isKillSwitch } from "../kill-switch/state";
import { count, price, sentenceCase, series, time } from "../text/format";
import type { Label } from "../text/labels";
import { ClassSeries } from "./ClassSeries";
import { Lockouts } from "./Lockouts";

export type OnEngine<T> = T & { engine: string };

export function MarketPage() {
  const live = useLive(signal => api("GET /desk/engines", {}, { signal }), [], { everyMs: 3000 });
  return (
    <>
      <Heading title="Market">
        <KillSwitchButton />
      </Heading>
      <Loaded live={live}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty>No engine is listed in the setting NomCloud:Engines.</Empty>
          ) : (
            <Market engines={items} />
          )
        }
      </Loaded>
    </>
  );
}

function Market({ engines }: { engines: EngineAnswerOfEngineOverview[] }) {
  const all = <T,>(part: (overview: EngineOverview) => T[]): OnEngine<T>[] =>
    engines.flatMap(({ engine, answer }) => (answer ? part(answer).map(each => ({ ...each, engine })) : []));
  const filter = useInput("");
  const [picked, pick] = useState<string>();
  const classes = all(overview => overview.classes)
    .filter(each => each.underlying.startsWith(filter.value.trim().toUpperCase()))
    .sort(
      (one, other) =>
        Number(isAllOpen(one)) - Number(isAllOpen(other)) || one.underlying.localeCompare(other.underlying),
    );
  const { rows, pager } = usePages(classes, 100, filter.value);
  const imbalances = usePages(
    all(overview => overview.imbalances).sort((one, other) => other.imbalance - one.imbalance),
    100,
  );
  const keyOf = (each: OnEngine<ClassState>) => `${each.engine} ${each.underlying}`;
  const shown = classes.find(each => keyOf(each) === picked) ?? rows[0];
  const lockouts = all(overview => overview.lockedOut);
  const blocked = lockouts.filter(isKillSwitch);
  const selfHelp = [...new Set(engines.flatMap(({ answer }) => answer?.selfHelp ?? []))];
  const partial = engines.some(each => each.fault) ? " among the engines that answered" : "";

  return (
    <div class="stack">
      {engines.map(
        ({ engine, fault }) =>
          fault && (
            <p key={engine} class="note bad" role="alert">
              {fault} Its classes are not shown.
            </p>
          ),
      )}
      {selfHelp.length > 0 && <p class="note warn">Self-help is declared against {selfHelp.join(", ")}.</p>}
      {blocked.length > 0 && <BlockedParticipants blocks={blocked} engines={engines.map(each => each.engine)} />}
      <div class="pair">
        <Lockouts
          lockouts={lockouts.filter(each => !isKillSwitch(each))}
          empty={`No Market Maker is locked out${partial}.`}
        />
        <Panel title="Imbalances" aside="Series waiting for a cross" tools={imbalances.pager}>
          <Table
            label="Imbalances"
            short
            rows={imbalances.rows}
            keyOf={row => row.series}
            empty={`There is no imbalance${partial}.`}
            columns={[
              { name: "Series", cell: row => series(row.series) },
              { name: "Reference price", kind: "number", cell: row => price(row.price) },
              { name: "Paired", kind: "number", cell: row => count(row.paired) },
              {
                name: "Imbalance",
                kind: "number",
                cell: row => (row.side ? `${count(row.imbalance)} to ${row.side}` : "None"),
              },
            ]}
          />
        </Panel>
      </div>
      <Panel
        title="Classes"
        aside="Those not wholly open first"
        tools={
          <>
            <input type="search" aria-label="Underlying" placeholder="Underlying" {...filter} />
            {pager}
          </>
        }
      >
        <Table
          label="Classes"
          short
          rows={rows}
          keyOf={keyOf}
          empty="No class is listed."
          picked={row => row === shown}
          onPick={row => pick(keyOf(row))}
          columns={[
            {
              name: "Underlying",
              cell: row => (
                <button type="button" class="link" tabIndex={row === shown ? 0 : -1} onFocus={() => pick(keyOf(row))}>
                  {row.underlying}
                </button>
              ),
            },
            engines.length > 1 && { name: "Engine", cell: row => row.engine },
            {
              name: "State",
              cell: row => (
                <span class="badges">
                  {states(row).map(label => (
                    <Badge key={label[0]} of={label} />
                  ))}
                </span>
              ),
            },
            { name: "Series open", kind: "number", cell: row => `${count(row.open)} of ${count(row.series)}` },
            { name: "Trades today", kind: "number", cell: row => count(row.tradesToday) },
            { name: "Halts", kind: "text", cell: row => row.halts.map(haltInWords).join("; ") },
          ]}
        />
      </Panel>
      {shown && <ClassSeries key={keyOf(shown)} engine={shown.engine} underlying={shown.underlying} />}
    </div>
  );
}

function isAllOpen(state: ClassState): boolean {
  return state.open === state.series && state.halts.length === 0 && state.limitState === "normal";
}

function states(state: ClassState): Label[] {
  const { limitState } = state;
  return limitState === "normal"
    ? [tradingState(state)]
    : [tradingState(state), [`${sentenceCase(limitState)} State`, "warn"]];
}

function tradingState({ inSession, halts, underlyingOpen, open, series: listed }: ClassState): Label {
  if (!inSession) return ["Closed", "quiet"];
  if (open === listed) return ["Open", "good"];
  if (halts.length > 0) return [open === 0 ? "Halted" : "Partly halted", "bad"];
  if (!underlyingOpen) return ["Waiting for the underlying", "warn"];
  return [open === 0 ? "Waiting to open" : "Partly open", "warn"];
}

function haltInWords({ kind, from, series: symbol, component }: ClassState["halts"][number]): string {
  const halted = symbol ? series(symbol) : component;
  return `${sentenceCase(kind)} halt${halted ? ` in ${halted}` : ""} since ${time(from)}`;
}
