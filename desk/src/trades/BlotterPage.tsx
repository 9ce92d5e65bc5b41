import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { PartyView, TradeView } from "../api/schema";
import { DayPicker, dayOf } from "../components/DayPicker";
import { ActButton, Export, Tabs } from "../components/Form";
import { Empty, Loaded } from "../components/Loaded";
import { Heading, Panel } from "../components/Panel";
import { Pager, Table, useCursor } from "../components/Table";
import { fileSelection } from "../filing/FilingPage";
import { go, to, toTrade } from "../shell/navigation";
import { useRights } from "../shell/session";
import { count, exactTime, price, series } from "../text/format";
import { capacity } from "../text/labels";
import {
  type Blotter,
  Flag,
  findLikelyErrors,
  isFlagged,
  isUnsettled,
  readFlagged,
  readPage,
  type Screened,
  TimeToFile,
} from "./screening";
import { StatusBadge } from "./TradeFacts";

export function BlotterPage({ query }: { query: URLSearchParams }) {
  const { staff } = useRights();
  const [root, participant, underlying] = ["root", "participant", "underlying"].map(
    name => query.get(name) ?? undefined,
  );
  const blotter = { date: dayOf(query), root: root ?? underlying, participant, underlying };
  const named = !staff || participant || underlying;
  const filter = (name: string, label: string) => (
    <input
      key={name}
      type="search"
      aria-label={label}
      placeholder={label}
      defaultValue={query.get(name) ?? ""}
      onChange={event => go(to(["trades"], { ...Object.fromEntries(query), [name]: event.currentTarget.value.trim() }))}
    />
  );
  return (
    <>
      <Heading title="Trades">
        {staff ? [filter("underlying", "Underlying"), filter("participant", "Participant")] : filter("root", "Root")}
        <DayPicker path="trades" query={query} />
        {named && <Export name={`trades-${blotter.date}.csv`} read={() => api("GET /desk/trades.csv", blotter)} />}
      </Heading>
      {named ? (
        <Trades key={JSON.stringify(blotter)} blotter={blotter} />
      ) : (
        <Panel title="Find trades">
          <Empty>Enter an underlying or a participant above, and press Enter.</Empty>
        </Panel>
      )}
    </>
  );
}

function Trades({ blotter }: { blotter: Blotter }) {
  const rights = useRights();
  const mayFile = rights.party || rights.officer;
  const [view, setView] = useState<"all" | "flagged">("all");
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const cursor = useCursor(view);
  const live = useLive(
    signal =>
      view === "all"
        ? readPage(blotter, cursor.after, !rights.operator, signal)
        : readFlagged(blotter, cursor.after, signal),
    [view, cursor.after],
    { everyMs: 4000 },
  );
  const selectLikely = async () => {
    const ids = await findLikelyErrors(blotter);
    if (ids.length === 0) throw new Error("No trade of this day is a likely error.");
    setSelected(new Set(ids));
  };
  const noneFlagged = live.data?.next
    ? "None of these 5,000 trades is flagged. Press Next to look further."
    : "No trade is flagged.";
  const empty = view === "all" ? "There are no trades on this day." : noneFlagged;
  const tools = (
    <>
      {selected.size > 0 && (
        <>
          <button type="button" class="primary" onClick={() => fileSelection([...selected], rights.staff)}>
            {rights.staff ? "Review" : "File"} {count(selected.size)} selected…
          </button>
          <button type="button" onClick={() => setSelected(new Set())}>
            Clear
          </button>
        </>
      )}
      {mayFile && <ActButton act={selectLikely}>Select likely errors</ActButton>}
      {!rights.operator && (
        <Tabs label="Show" options={{ all: "All", flagged: "Flagged" }} value={view} onPick={setView} />
      )}
      <Pager cursor={cursor} next={live.data?.next} />
    </>
  );
  return (
    <Panel
      title={rights.staff ? (blotter.participant ?? blotter.underlying?.toUpperCase()) : "Your trades"}
      tools={tools}
      aside={rights.staff && !blotter.participant ? "Oldest first" : "Newest first"}
    >
      <Loaded live={live}>
        {({ items }) => (
          <TradeTable rows={items} empty={empty} selected={mayFile ? selected : undefined} onSelect={setSelected} />
        )}
      </Loaded>
    </Panel>
  );
}

interface TableProps {
  rows: Screened[];
  empty: string;
  selected: ReadonlySet<string> | undefined;
  onSelect: (ids: Set<string>) => void;
}

function TradeTable({ rows, empty, selected, onSelect }: TableProps) {
  const { staff } = useRights();
  const box = (label: string, ids: string[]) => {
    const checked = ids.every(id => selected?.has(id));
    const toggle = () =>
      onSelect(
        new Set(checked ? [...(selected ?? [])].filter(id => !ids.includes(id)) : [...(selected ?? []), ...ids]),
      );
    return <input type="checkbox" aria-label={label} checked={checked} onChange={toggle} />;
  };
  const own = (trade: TradeView) => trade.buyer ?? trade.seller;
  const ownCapacity = (party: PartyView | null) => party && capacity(party.capacity);
  const side = ({ buyer, seller }: TradeView) => {
    if (buyer && seller) return "Both";
    return buyer ? "Buy" : "Sell";
  };
  return (
    <Table
      label="Trades"
      rows={rows}
      keyOf={row => row.trade.tradeId}
      empty={empty}
      picked={row => !!selected?.has(row.trade.tradeId)}
      onPick={row => go(toTrade(row.trade.tradeId))}
      columns={[
        !!selected && {
          name: "Selected",
          kind: "narrow",
          head: box(
            "Select this page",
            rows.map(row => row.trade.tradeId),
          ),
          cell: ({ trade }) => box(`Select ${trade.tradeId}`, [trade.tradeId]),
        },
        { name: "Trade", cell: ({ trade }) => <a href={toTrade(trade.tradeId)}>{trade.tradeId}</a> },
        { name: "Time", cell: ({ trade }) => exactTime(trade.at) },
        { name: "Series", cell: ({ trade }) => series(trade.series) },
        staff
          ? { name: "Buyer", cell: ({ trade }) => trade.buyer?.participant }
          : { name: "Side", cell: ({ trade }) => side(trade) },
        staff
          ? { name: "Seller", cell: ({ trade }) => trade.seller?.participant }
          : { name: "Capacity", cell: ({ trade }) => ownCapacity(own(trade)) },
        !staff && { name: "Order", cell: ({ trade }) => own(trade)?.orderId },
        { name: "Qty", kind: "number", cell: ({ trade }) => count(trade.quantity) },
        { name: "Price", kind: "number", cell: ({ trade }) => price(trade.originalPrice) },
        {
          name: "Theoretical",
          kind: "number",
          cell: ({ trade, result }) => price((result ?? trade.rulings.at(-1))?.theoreticalPrice),
        },
        { name: "Status", cell: row => (isFlagged(row) ? <Flag of={row} /> : <StatusBadge of={row.trade} />) },
        !staff && {
          name: "Time to file",
          kind: "number",
          cell: ({ trade }) => isUnsettled(trade) && <TimeToFile of={trade} />,
        },
      ]}
    />
  );
}
