import { api } from "../api/client";
import { useLive } from "../api/live";
import type { CaseView } from "../api/schema";
import { Loaded } from "../components/Loaded";
import { Heading, Panel } from "../components/Panel";
import { Pager, useCursor } from "../components/Table";
import { count } from "../text/format";
import { needsOfficial } from "../text/labels";
import { CaseTable } from "./CaseTable";

const isRuled = ({ waitingFor }: CaseView) => waitingFor === "appealWindow" || waitingFor === "appeal";

export function QueuePage() {
  const cursor = useCursor();
  const queue = useLive(signal => api("GET /queue", { after: cursor.after, limit: 300 }, { signal }), [cursor.after], {
    everyMs: 2000,
  });
  const group = (title: string, cases: CaseView[], empty: string, urgent = false) => (
    <Panel title={title} aside={cases.length > 0 && count(cases.length)} urgent={urgent && cases.length > 0}>
      <CaseTable label={title} cases={cases} empty={empty} />
    </Panel>
  );

  return (
    <>
      <Heading title="Queue" aside="Open cases, nearest deadline first">
        <Pager cursor={cursor} next={queue.data?.next} />
      </Heading>
      <Loaded live={queue}>
        {({ items }) => {
          const others = items.filter(each => !needsOfficial(each));
          return (
            <div class="stack">
              {group(
                "Needs an Official",
                items.filter(needsOfficial),
                "Nothing needs an Official. New cases appear here by themselves.",
                true,
              )}
              {group(
                "Waiting on others",
                others.filter(each => !isRuled(each)),
                "No case is waiting.",
              )}
              {group("Ruled, not yet final", others.filter(isRuled), "No ruling is open to appeal.")}
            </div>
          );
        }}
      </Loaded>
    </>
  );
}
