import { api } from "../api/client";
import type { LockedOutMaker } from "../api/schema";
import { DialogButton } from "../components/Dialog";
import { Form } from "../components/Form";
import { Badge, Panel } from "../components/Panel";
import { Table } from "../components/Table";

interface Props {
  /** One for each participant and engine. */
  blocks: (LockedOutMaker & { engine: string })[];
  engines: string[];
}

interface Blocked {
  participant: string;
  engines: string[];
  requestedReentry: boolean;
}

/** The participants that a kill switch blocks, for staff. */
export function BlockedParticipants({ blocks, engines }: Props) {
  const rows = [...new Set(blocks.map(each => each.participant))].sort().map((participant): Blocked => {
    const own = blocks.filter(each => each.participant === participant);
    return {
      participant,
      engines: own.map(each => each.engine),
      requestedReentry: own.some(each => each.requestedReentry),
    };
  });
  return (
    <Panel title="Blocked by the kill switch" urgent={rows.some(row => row.requestedReentry)}>
      <Table
        label="Blocked by the kill switch"
        short
        rows={rows}
        keyOf={row => row.participant}
        columns={[
          { name: "Participant", cell: row => row.participant },
          {
            name: "State",
            cell: row => (
              <span class="badges">
                {row.engines.length === engines.length ? (
                  <Badge of={["Blocked", "bad"]} />
                ) : (
                  <Badge of={[`Known to be blocked only on ${row.engines.join(", ")}`, "warn"]} />
                )}
                {row.requestedReentry && <Badge of={["Asks to re-enter", "action"]} />}
              </span>
            ),
          },
          { name: "Re-entry", head: null, kind: "number", cell: row => <ReentryButton {...row} /> },
        ]}
      />
    </Panel>
  );
}

function ReentryButton({ participant, engines, requestedReentry }: Blocked) {
  const allow = () =>
    Promise.all(
      engines.map(engine => api("POST /desk/engines/{engine}/reentries", { engine }, { body: { participant } })),
    );
  return (
    <DialogButton label="Allow re-entry…" title={`Let ${participant} trade again`}>
      {close => (
        <Form submit="Allow re-entry" onSubmit={() => allow().then(close)}>
          <p>
            {participant} will be able to enter orders and quotes at once.
            {!requestedReentry && " It has sent no request to the engine, so make sure that it has asked."}
          </p>
        </Form>
      )}
    </DialogButton>
  );
}
