import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { WebhookView } from "../api/schema";
import { DialogButton } from "../components/Dialog";
import { Field, Form, useInput } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Badge, Heading, Panel } from "../components/Panel";
import { Pager, Table, useCursor } from "../components/Table";
import { count, plural } from "../text/format";
import { ConfirmButton, Secret } from "./controls";

export function WebhooksPage() {
  const cursor = useCursor();
  const live = useLive(signal => api("GET /webhooks", { after: cursor.after }, { signal }), [cursor.after], {
    everyMs: 5000,
  });
  const remove = ({ party }: WebhookView) => (
    <ConfirmButton verb="Remove" what="this webhook" act={() => api("DELETE /webhooks", { party })}>
      Notices stay in the inbox, and are no longer sent on.
    </ConfirmButton>
  );
  return (
    <>
      <Heading title="Webhooks">
        <DialogButton label="Add webhook…" title="Send an inbox’s notices to an address" primary>
          {() => <WebhookForm />}
        </DialogButton>
      </Heading>
      <Panel title="Where notices are sent" tools={<Pager cursor={cursor} next={live.data?.next} />}>
        <Loaded live={live}>
          {({ items }) => (
            <Table
              label="Webhooks"
              rows={items}
              keyOf={row => row.party ?? ""}
              empty="No notices are sent on."
              columns={[
                { name: "Inbox", cell: row => row.party ?? "The Officials" },
                { name: "Address", kind: "text", cell: row => row.url },
                { name: "Delivered through", kind: "number", cell: row => count(row.deliveredThrough) },
                { name: "Delivery", kind: "text", cell: row => <Delivery of={row} /> },
                { name: "Actions", cell: remove },
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </>
  );
}

function Delivery({ of: { failures, lastFailure } }: { of: WebhookView }) {
  return failures === 0 ? (
    <Badge of={["No failures", "good"]} />
  ) : (
    <>
      <Badge of={[plural(failures, "failure"), "bad"]} /> {lastFailure}
    </>
  );
}

function WebhookForm() {
  const [party, url] = [useInput(""), useInput("")];
  const [added, setAdded] = useState<WebhookView>();
  const add = () => api("POST /webhooks", {}, { body: { url: url.value.trim(), party: party.value.trim() || null } });
  return added?.secret ? (
    <Secret label="Signing secret" value={added.secret}>
      The receiver checks each notice with it. Copy it now: it cannot be shown again.
    </Secret>
  ) : (
    <Form submit="Save webhook" onSubmit={() => add().then(setAdded)}>
      <Field label="Party" hint="Leave it empty for the Officials. Any earlier address of that inbox is replaced.">
        <input maxLength={64} autocomplete="off" {...party} />
      </Field>
      <Field label="URL">
        <input type="url" required autocomplete="off" {...url} />
      </Field>
    </Form>
  );
}
