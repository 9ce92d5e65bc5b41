import type { CaseView } from "../api/schema";
import { Countdown } from "../components/Countdown";
import { Badge } from "../components/Panel";
import { Table } from "../components/Table";
import { TallyBar } from "../components/TallyBar";
import { now } from "../shell/clock";
import { go, toCase } from "../shell/navigation";
import { useRights } from "../shell/session";
import { count, when } from "../text/format";
import { caseTitle, WAITS } from "../text/labels";

export function Waiting({ caseView }: { caseView: CaseView }) {
  const { staff } = useRights();
  return (
    <span class="badges">
      <Badge
        of={
          caseView.waitingFor === "counterparty" && !staff && !caseView.by
            ? ["Your answer", "action"]
            : WAITS[caseView.waitingFor]
        }
      />
      {staff && caseView.escalated && <Badge of={["Escalated", "bad"]} />}
      {caseView.tally.flagged > 0 && <Badge of={[`${count(caseView.tally.flagged)} flagged`, "warn"]} />}
      {caseView.fault && <Badge of={["Fault", "bad"]} />}
    </span>
  );
}

export function CaseTable({ label, cases, empty }: { label: string; cases: CaseView[]; empty: string }) {
  const { staff } = useRights();
  return (
    <div class="cases">
      <Table
        label={label}
        rows={cases}
        keyOf={each => each.id}
        empty={empty}
        onPick={each => go(toCase(each.id, each.kind))}
        columns={[
          { name: "Time left", kind: "number", cell: each => <Countdown to={each.deadline} /> },
          {
            name: "Case",
            cell: each => (
              <a href={toCase(each.id, each.kind)} title={each.id}>
                {caseTitle(each)}{" "}
                <code class="muted">{each.kind === "marketEvent" ? each.id : each.id.slice(0, 7)}</code>
              </a>
            ),
          },
          { name: "Waiting for", cell: each => <Waiting caseView={each} /> },
          {
            name: "Opened by",
            cell: each => each.by ?? <span class="muted">{staff ? "The exchange" : "The other party"}</span>,
          },
          { name: "Received", cell: each => when(each.receivedAt, now()) },
          { name: "Trades", cell: each => <TallyBar tally={each.tally} /> },
          { name: "Note", cell: each => <span class="muted">{each.note}</span> },
        ]}
      />
    </div>
  );
}
