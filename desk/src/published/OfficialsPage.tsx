import { api } from "../api/client";
import { useLive } from "../api/live";
import type { Official } from "../api/schema";
import { DialogButton } from "../components/Dialog";
import { Loaded } from "../components/Loaded";
import { Heading, Panel } from "../components/Panel";
import { Table } from "../components/Table";
import { ConfirmButton } from "../operating/controls";
import { OfficialForm } from "../operating/OfficialForm";
import { useRights } from "../shell/session";

export function OfficialsPage() {
  const { operator } = useRights();
  const live = useLive(signal => api("GET /officials", {}, { signal }), [], { everyMs: 60_000 });
  const actions = (official: Official) => (
    <div class="buttons">
      <DialogButton label="Titles…" title={`The titles of ${official.name}`}>
        {close => <OfficialForm known={official} onDone={close} />}
      </DialogButton>
      <ConfirmButton verb="Remove" what={official.name} act={() => api("DELETE /officials", { name: official.name })}>
        This takes them off the list, and revokes their keys.
      </ConfirmButton>
    </div>
  );
  return (
    <div class="narrow-page">
      <Heading title="Officials">
        {operator && (
          <DialogButton label="Designate Official…" title="Designate an Official" primary>
            {close => <OfficialForm onDone={close} />}
          </DialogButton>
        )}
      </Heading>
      <Panel title="Designated to rule on erroneous trades" aside="§6(a)(3)">
        <Loaded live={live}>
          {({ items }) => (
            <Table
              label="Officials"
              rows={items}
              keyOf={row => row.name}
              empty="No Official has been designated."
              columns={[
                { name: "Name", cell: row => row.name },
                {
                  name: "Titles",
                  cell: row =>
                    [
                      "Official",
                      row.officer && "Exchange officer",
                      row.chiefRegulatoryOfficer && "Chief Regulatory Officer",
                    ]
                      .filter(Boolean)
                      .join(", "),
                },
                operator && { name: "Actions", cell: actions },
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </div>
  );
}
