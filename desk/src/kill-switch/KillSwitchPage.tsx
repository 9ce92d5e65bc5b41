import { useContext } from "preact/hooks";
import { Loaded } from "../components/Loaded";
import { Badge, Heading, Panel } from "../components/Panel";
import { Table } from "../components/Table";
import { SessionContext } from "../shell/session";
import type { Label } from "../text/labels";
import { KillSwitchButton } from "./KillSwitchButton";
import { type EngineState, useOwnState } from "./state";

/** A participant's own kill switch. The button does not wait for the state, which a slow engine would delay. */
export function KillSwitchPage() {
  const { identity } = useContext(SessionContext);
  const live = useOwnState();
  return (
    <div class="narrow-page">
      <Heading title="Kill switch" />
      <div class="stack">
        <Panel title="Stop trading">
          <div class="body">
            <p>
              The kill switch cancels all of your firm’s orders and quotes, however they were entered, and blocks new
              ones. Only the exchange’s staff can lift the block. It undoes no trade, and you can still file and appeal.
            </p>
            <div class="buttons">{identity && <KillSwitchButton participant={identity.name} />}</div>
          </div>
        </Panel>
        <Panel title="Your firm on each engine">
          <Loaded live={live}>
            {engines => (
              <Table
                label="Your firm on each engine"
                rows={engines}
                keyOf={row => row.engine}
                empty="The exchange lists no engine."
                columns={[
                  { name: "Engine", cell: row => row.engine },
                  { name: "State", cell: row => <Badge of={labelOf(row)} /> },
                  {
                    name: "Note",
                    kind: "text",
                    cell: row =>
                      row.blocked ? "To trade again, ask the exchange’s staff to allow re-entry." : row.fault,
                  },
                ]}
              />
            )}
          </Loaded>
        </Panel>
      </div>
    </div>
  );
}

function labelOf({ blocked, fault }: EngineState): Label {
  if (fault) return ["Unknown", "warn"];
  return blocked ? ["Blocked", "bad"] : ["Not blocked", "good"];
}
