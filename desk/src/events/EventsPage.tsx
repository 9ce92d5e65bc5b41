import { api } from "../api/client";
import { useLive } from "../api/live";
import type { EventScope } from "../api/schema";
import { DayPicker, dayOf } from "../components/DayPicker";
import { DialogButton } from "../components/Dialog";
import { Field, Form, NoteField, useInput } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Badge, Heading, Panel } from "../components/Panel";
import { requirePeriod, usePeriod } from "../components/Period";
import { Table } from "../components/Table";
import { TallyBar } from "../components/TallyBar";
import { now } from "../shell/clock";
import { go, toCase } from "../shell/navigation";
import { useRights } from "../shell/session";
import { ThresholdBars } from "./ThresholdBars";
import { classes, period, readClasses, STAGES } from "./wording";

export function EventsPage({ query }: { query: URLSearchParams }) {
  const { official } = useRights();
  const date = dayOf(query);
  const events = useLive(signal => api("GET /market-events", { date }, { signal }), [date], { everyMs: 3000 });
  const watch = useLive(signal => api("GET /market-watch", {}, { signal }), [], { everyMs: 3000 });
  const scope = watch.data?.scope;
  return (
    <>
      <Heading title="Market events">
        <DayPicker path="events" query={query} />
        {official && (
          <DialogButton label="Suspect an event…" title="Open a suspected market event" primary>
            {() => <SuspicionForm scope={scope} />}
          </DialogButton>
        )}
      </Heading>
      <div class="stack">
        <Panel title="On this day">
          <Loaded live={events}>
            {({ items }) => (
              <Table
                label="Market events"
                rows={items}
                keyOf={row => row.id}
                empty="No event was suspected on this day."
                onPick={row => go(toCase(row.id, "marketEvent"))}
                columns={[
                  { name: "Event", cell: row => <a href={toCase(row.id, "marketEvent")}>{row.id}</a> },
                  { name: "Stage", cell: row => <Badge of={STAGES[row.stage]} /> },
                  { name: "Period", cell: row => period(row.proposal?.terms ?? row.suspected) },
                  {
                    name: "Sum of the four",
                    kind: "number",
                    cell: row => `${row.significance.sumPercent.toFixed(2)}%`,
                  },
                  { name: "Our trades", cell: row => <TallyBar tally={row.tally} /> },
                  {
                    name: "Classes",
                    kind: "text",
                    cell: row => classes((row.proposal?.terms ?? row.suspected).underlyings),
                  },
                ]}
              />
            )}
          </Loaded>
        </Panel>
        <Panel title="Potentially erroneous trades here, in the last 30 minutes" aside={scope && period(scope)}>
          <Loaded live={watch}>
            {({ statistics, thresholds, significance }) => (
              <ThresholdBars
                shares={[{ name: "This exchange", statistics }]}
                total={statistics}
                thresholds={thresholds}
                significance={significance}
              />
            )}
          </Loaded>
        </Panel>
      </div>
    </>
  );
}

function SuspicionForm({ scope }: { scope: EventScope | null | undefined }) {
  const { span, fields } = usePeriod(scope?.from ?? now() - 5 * 60_000, scope?.to ?? now());
  const [underlyings, note] = [useInput(scope?.underlyings.join(", ") ?? ""), useInput("")];
  const open = async () => {
    const body = { ...requirePeriod(span), underlyings: readClasses(underlyings.value), note: note.value };
    go(toCase((await api("POST /market-events", {}, { body })).id, "marketEvent"));
  };
  return (
    <Form submit="Open event" deliberate ready={!!span} onSubmit={open}>
      <p>
        The partner exchanges are asked for their statistics, and filings on these trades wait until the event is
        determined.
      </p>
      {fields}
      <Field label="Classes" hint="Leave it empty for every class.">
        <input {...underlyings} />
      </Field>
      <NoteField {...note} />
    </Form>
  );
}
