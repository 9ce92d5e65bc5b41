import { api } from "../api/client";
import { useLive } from "../api/live";
import type { Notice, NoticeKind } from "../api/schema";
import type { LogPage, Page } from "../api/types";
import { AppealButton } from "../appeals/AppealButton";
import { Countdown, Until } from "../components/Countdown";
import { Loaded } from "../components/Loaded";
import { Badge, Heading, Panel } from "../components/Panel";
import { Pager, Table, useCursor } from "../components/Table";
import { now } from "../shell/clock";
import { toCase, toTrade } from "../shell/navigation";
import { useRights } from "../shell/session";
import { millis, plural, price, sentenceCase, when } from "../text/format";
import { displayText, type Tone } from "../text/labels";
import { OutcomeBadge } from "../trades/Rulings";

const PAGE = 25;
const APPEAL_MS = 30 * 60_000;
const TONES: Partial<Record<NoticeKind, Tone>> = {
  agreementProposed: "action",
  officialNeeded: "action",
  reminder: "warn",
  flagged: "warn",
  marketEvent: "warn",
  escalation: "bad",
  fault: "bad",
};

// A party hears of rulings and appeals in the other party's cases, which it may not open.
const OWN_CASES: NoticeKind[] = ["agreementProposed", "agreementEnded", "unmatched"];

export function NoticesPage() {
  const { staff } = useRights();
  const [cursor, chargeCursor] = [useCursor(), useCursor()];
  const notices = useLive(
    signal => newestFirst(place => api("GET /notices", place, { signal }), cursor.after),
    [cursor.after],
    { everyMs: 4000 },
  );
  const charges = useLive(
    signal => newestFirst(place => api("GET /charges", place, { signal }), chargeCursor.after),
    [chargeCursor.after],
    { everyMs: 15_000 },
  );
  const follow = ({ kind, caseId, at, rulings }: Notice) => {
    const appealBy = new Date(millis(at) + APPEAL_MS).toISOString();
    return (
      caseId &&
      (staff || OWN_CASES.includes(kind) ? (
        <a href={toCase(caseId, kind === "marketEvent" ? kind : undefined)}>Open case</a>
      ) : (
        rulings.some(ruling => ruling.appealable) && (
          <Until at={appealBy}>
            <span class="badges">
              <Countdown to={appealBy} />
              <AppealButton caseId={caseId} />
            </span>
          </Until>
        )
      ))
    );
  };

  return (
    <>
      <Heading title="Notices" />
      <div class="stack">
        <Panel
          title={staff ? "The Officials’ inbox" : "Your inbox"}
          aside="Newest first"
          tools={<Pager cursor={cursor} next={notices.data?.next} />}
        >
          <Loaded live={notices}>
            {({ items }) => (
              <Table
                label="Notices"
                rows={items}
                keyOf={row => row.sequence}
                empty="There are no notices."
                columns={[
                  { name: "Sent", cell: row => when(row.at, now()) },
                  { name: "Kind", cell: row => <Badge of={[sentenceCase(row.kind), TONES[row.kind] ?? "plain"]} /> },
                  { name: "Notice", kind: "text", cell: row => <Message notice={row} /> },
                  { name: "Next step", head: null, kind: "number", cell: follow },
                ]}
              />
            )}
          </Loaded>
        </Panel>
        <Panel title="Charges" tools={<Pager cursor={chargeCursor} next={charges.data?.next} />}>
          <Loaded live={charges}>
            {({ items }) => (
              <Table
                label="Charges"
                rows={items}
                keyOf={row => row.id}
                empty="There are no charges."
                columns={[
                  { name: "Charged", cell: row => when(row.at, now()) },
                  { name: "Kind", cell: row => sentenceCase(row.kind) },
                  staff && { name: "Party", cell: row => row.party },
                  { name: "Case", cell: row => row.caseId },
                  { name: "Amount", kind: "number", cell: row => `$${price(row.amount)}` },
                ]}
              />
            )}
          </Loaded>
        </Panel>
      </div>
    </>
  );
}

function Message({ notice: { message, rulings } }: { notice: Notice }) {
  const list = (
    <ul class="notice-rulings">
      {rulings.map((ruling, index) => (
        <li key={index}>
          <a href={toTrade(ruling.tradeId)}>{ruling.tradeId}</a> <OutcomeBadge of={ruling} />
        </li>
      ))}
    </ul>
  );
  return (
    <>
      {displayText(message, now())}
      {rulings.length > 3 ? (
        <details>
          <summary>{plural(rulings.length, "ruling")}</summary>
          {list}
        </details>
      ) : (
        rulings.length > 0 && list
      )}
    </>
  );
}

/** Pages a numbered log backwards, from the entry numbered `through` or from its end. */
async function newestFirst<T>(
  read: (place: { after: number; limit: number }) => Promise<LogPage<T>>,
  through: string | null,
): Promise<Page<T>> {
  const last = through ? Number(through) : (await read({ after: 0, limit: 1 })).newest;
  const after = Math.max(0, last - PAGE);
  const items = last === 0 ? [] : (await read({ after, limit: last - after })).items;
  return { items: items.toReversed(), next: after > 0 ? String(after) : null };
}
