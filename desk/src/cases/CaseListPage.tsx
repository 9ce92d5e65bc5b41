import { api } from "../api/client";
import { useLive } from "../api/live";
import { DayPicker, dayOf } from "../components/DayPicker";
import { Export } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Heading, Panel } from "../components/Panel";
import { Pager, useCursor } from "../components/Table";
import { useRights } from "../shell/session";
import { CaseTable } from "./CaseTable";

export function CaseListPage({ query }: { query: URLSearchParams }) {
  const { staff } = useRights();
  const date = dayOf(query);
  const cursor = useCursor(date);
  const cases = useLive(signal => api("GET /cases", { date, after: cursor.after }, { signal }), [date, cursor.after], {
    everyMs: 4000,
  });
  const empty = staff
    ? "No case was opened on this day."
    : "You have no cases. Your filings, appeals and proposals appear here.";
  return (
    <>
      <Heading title="Cases">
        {staff && <DayPicker path="cases" query={query} />}
        {staff && (
          <Export
            label="Export clearing corrections"
            name={`corrections-${date}.csv`}
            read={() => api("GET /clearing/corrections.csv", { date })}
          />
        )}
      </Heading>
      <Panel
        title={staff ? "Opened on this day" : "Your cases"}
        aside="Newest first"
        tools={<Pager cursor={cursor} next={cases.data?.next} />}
      >
        <Loaded live={cases}>{({ items }) => <CaseTable label="Cases" cases={items} empty={empty} />}</Loaded>
      </Panel>
    </>
  );
}
