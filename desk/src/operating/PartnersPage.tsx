import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { PartnerAccess, PartnerView } from "../api/schema";
import { DialogButton } from "../components/Dialog";
import { ActButton, Field, Form, useInput } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Badge, Heading, Panel } from "../components/Panel";
import { Table } from "../components/Table";
import { now } from "../shell/clock";
import { useRights } from "../shell/session";
import { count, isoDate, NONE, sentenceCase, when } from "../text/format";
import { ConfirmButton, Secret } from "./controls";

export function PartnersPage() {
  const { operator } = useRights();
  const live = useLive(signal => api("GET /partners", {}, { signal }), [], { everyMs: 5000 });
  return (
    <>
      <Heading title="Partners">
        {operator && (
          <DialogButton label="Add partner…" title="Add a partner exchange" primary>
            {close => <PartnerForm taken={live.data?.items} onDone={close} />}
          </DialogButton>
        )}
      </Heading>
      <Panel title="Exchanges that we route to and coordinate with">
        <Loaded live={live}>
          {({ items }) => (
            <Table
              label="Partners"
              rows={items}
              keyOf={row => row.name}
              empty="This exchange has no partners."
              columns={[
                { name: "Name", cell: row => row.name },
                { name: "Last heard", cell: row => (row.lastHeardAt ? when(row.lastHeardAt, now()) : "Never") },
                {
                  name: "Waiting to go",
                  kind: "number",
                  cell: row => (row.unsent ? <Badge of={[count(row.unsent), "warn"]} /> : "0"),
                },
                { name: "Waiting to be read", kind: "number", cell: row => count(row.unread ?? 0) },
                {
                  name: "Also speaks",
                  kind: "text",
                  cell: row => (row.speaks ? row.speaks.map(sentenceCase).join(", ") || NONE : "Has not said"),
                },
                { name: "We write to", kind: "text", cell: row => row.queue ?? <Badge of={["Not set", "warn"]} /> },
                { name: "Its access ends", cell: row => (row.accessExpiresAt ? isoDate(row.accessExpiresAt) : NONE) },
                operator && { name: "Actions", cell: row => <Actions partner={row} /> },
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </>
  );
}

function Actions({ partner: { name, fromSettings } }: { partner: PartnerView }) {
  return (
    <div class="buttons">
      <DialogButton label="Access…" title={`Let ${name} write to us`}>
        {() => <AccessForm name={name} />}
      </DialogButton>
      <ActButton act={() => api("POST /partners/{name}/hello", { name })}>Say hello</ActButton>
      {!fromSettings && (
        <>
          <DialogButton label="Address…" title={`Where we write to ${name}`}>
            {close => <PartnerForm known={name} onDone={close} />}
          </DialogButton>
          <ConfirmButton verb="Remove" what={name} act={() => api("DELETE /partners/{name}", { name })}>
            Its queue is no longer read, and nothing more is sent to it.
          </ConfirmButton>
        </>
      )}
    </div>
  );
}

function PartnerForm({ known, taken, onDone }: { known?: string; taken?: PartnerView[]; onDone: () => void }) {
  const [name, queue] = [useInput(known ?? ""), useInput("")];
  const save = async () => {
    const chosen = name.value.trim();
    if (taken?.some(each => each.name === chosen)) throw new Error(`${chosen} is a partner already.`);
    await api("PUT /partners/{name}", { name: chosen }, { body: { queue: queue.value.trim() || null } });
  };
  return (
    <Form submit="Save partner" onSubmit={() => save().then(onDone)}>
      {!known && (
        <Field label="Name" hint="The one that its quotes carry, such as BX.">
          <input required pattern=" *[A-Za-z0-9]{1,32} *" autocomplete="off" {...name} />
        </Field>
      )}
      <Field label="Queue URL" hint="The partner gives you this. Until it is set, our messages for it wait.">
        <input type="url" required={!!known} autocomplete="off" {...queue} />
      </Field>
    </Form>
  );
}

function AccessForm({ name }: { name: string }) {
  const [access, setAccess] = useState<PartnerAccess>();
  return access ? (
    <Secret label="URL to hand over" value={access.queue}>
      {access.expiresAt
        ? `It lets ${name} add messages to its queue here, and nothing else, until ${isoDate(access.expiresAt)}.`
        : `Give the identity of ${name} the role Storage Queue Data Message Sender on this queue.`}
    </Secret>
  ) : (
    <Form submit="Make URL" onSubmit={() => api("POST /partners/{name}/access", { name }).then(setAccess)}>
      <p>This makes the URL with which {name} writes to us. Any that it was given before goes on working.</p>
    </Form>
  );
}
