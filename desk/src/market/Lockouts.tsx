import { api } from "../api/client";
import type { LockedOutMaker } from "../api/schema";
import { DialogButton } from "../components/Dialog";
import { Form } from "../components/Form";
import { Badge, Panel } from "../components/Panel";
import { Table } from "../components/Table";
import { sentenceCase } from "../text/format";
import type { OnEngine } from "./MarketPage";

export function Lockouts({ lockouts, empty }: { lockouts: OnEngine<LockedOutMaker>[]; empty: string }) {
  const reentry = ({ engine, participant, underlying, requestedReentry }: OnEngine<LockedOutMaker>) => (
    <DialogButton label="Re-enter…" title={`Let ${participant} quote again`}>
      {close => (
        <Form
          submit="Set re-entry indicator"
          onSubmit={() =>
            api("POST /desk/engines/{engine}/reentries", { engine }, { body: { participant, underlying } }).then(close)
          }
        >
          <p>
            {participant} will be able to quote {underlying ? `in ${underlying}` : "in every class"} at once,
            §18(c)(2)(F).
            {!requestedReentry && " It has sent no request to the engine, so make sure that it has asked."}
          </p>
        </Form>
      )}
    </DialogButton>
  );
  return (
    <Panel title="Market Makers locked out" urgent={lockouts.some(each => each.requestedReentry)}>
      <Table
        label="Market Makers locked out"
        short
        rows={lockouts}
        keyOf={row => `${row.engine} ${row.participant} ${row.underlying}`}
        empty={empty}
        columns={[
          { name: "Market Maker", cell: row => row.participant },
          { name: "Class", cell: row => row.underlying ?? "All" },
          {
            name: "Threshold",
            cell: row => (
              <span class="badges">
                {row.reason === "multiTrigger" ? "Multi-Trigger" : sentenceCase(row.reason)}
                {row.requestedReentry && <Badge of={["Asks to re-enter", "action"]} />}
              </span>
            ),
          },
          { name: "Re-entry", head: null, kind: "number", cell: reentry },
        ]}
      />
    </Panel>
  );
}
