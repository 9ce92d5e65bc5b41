import { api } from "../api/client";
import { useLive } from "../api/live";
import type { DeadLetter } from "../api/schema";
import { DialogButton } from "../components/Dialog";
import { ActButton, Form } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Heading, Panel } from "../components/Panel";
import { Pager, Table, useCursor } from "../components/Table";
import { now } from "../shell/clock";
import { useRights } from "../shell/session";
import { count, when } from "../text/format";

export function DeadLettersPage() {
  const { operator } = useRights();
  const [cursor, gapCursor] = [useCursor(), useCursor()];
  const letters = useLive(
    signal => api("GET /dead-letters", { after: cursor.after, limit: 50 }, { signal }),
    [cursor.after],
    { everyMs: 5000 },
  );
  const gaps = useLive(signal => api("GET /gaps", { after: gapCursor.after }, { signal }), [gapCursor.after], {
    everyMs: 15_000,
  });
  const actions = ({ id }: DeadLetter) => (
    <div class="buttons">
      <ActButton act={() => api("POST /dead-letters/{id}/retry", { id })}>Retry</ActButton>
      {operator && (
        <DialogButton label="Discard…" title="Discard this message">
          {close => (
            <Form submit="Discard" onSubmit={() => api("DELETE /dead-letters/{id}", { id }).then(close)}>
              <p>It cannot be brought back.</p>
            </Form>
          )}
        </DialogButton>
      )}
    </div>
  );

  return (
    <>
      <Heading title="Dead letters" />
      <div class="stack">
        <Panel title="Messages that could not be used" tools={<Pager cursor={cursor} next={letters.data?.next} />}>
          <Loaded live={letters}>
            {({ items }) => (
              <Table
                label="Dead letters"
                rows={items}
                keyOf={row => row.id}
                empty="There are no dead letters."
                columns={[
                  { name: "Parked", cell: row => when(row.at, now()) },
                  { name: "Source", cell: row => row.source },
                  {
                    name: "Cause and message",
                    kind: "text",
                    cell: row => (
                      <details>
                        <summary>{row.cause}</summary>
                        <pre>{row.body}</pre>
                      </details>
                    ),
                  },
                  { name: "Actions", cell: actions },
                ]}
              />
            )}
          </Loaded>
        </Panel>
        <Panel
          title="Gaps"
          aside="Messages that an engine should publish again"
          tools={<Pager cursor={gapCursor} next={gaps.data?.next} />}
        >
          <Loaded live={gaps}>
            {({ items }) => (
              <Table
                label="Gaps"
                rows={items}
                keyOf={row => `${row.engine} ${row.underlying} ${row.from}`}
                empty="No message is missing."
                columns={[
                  { name: "Engine", cell: row => row.engine },
                  { name: "Underlying", cell: row => row.underlying },
                  { name: "Sequence numbers", cell: row => `${count(row.from)} through ${count(row.through)}` },
                ]}
              />
            )}
          </Loaded>
        </Panel>
      </div>
    </>
  );
}
