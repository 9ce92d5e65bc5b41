import { api } from "../api/client";
import { useLive } from "../api/live";
import { Loaded } from "../components/Loaded";
import { Heading, Panel } from "../components/Panel";
import { Table } from "../components/Table";

export function OfficialsPage() {
  const live = useLive(signal => api("GET /officials", {}, { signal }), []);
  return (
    <div class="narrow-page">
      <Heading title="Officials" />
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
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </div>
  );
}
