import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { IssuedKey, KeyListing, Role } from "../api/schema";
import { Dialog, DialogButton } from "../components/Dialog";
import { Choice, Field, Form, useInput } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Badge, Heading, Panel } from "../components/Panel";
import { Pager, Table, useCursor } from "../components/Table";
import { isoDate, millis, time } from "../text/format";
import { ConfirmButton, Secret } from "./controls";

const ROLES: Record<Role, string> = {
  participant: "Participant",
  official: "Official",
  partner: "Partner exchange",
  operator: "Operator",
};

const GRACE = { "0": "At once", "3600": "In an hour", "86400": "In a day", "604800": "In a week" };

type OnIssued = (key: IssuedKey) => void;

export function KeysPage() {
  const cursor = useCursor();
  const [issued, setIssued] = useState<IssuedKey>();
  const live = useLive(signal => api("GET /keys", { after: cursor.after }, { signal }), [cursor.after], {
    everyMs: 15_000,
  });
  return (
    <>
      <Heading title="Keys">
        <DialogButton label="Issue key…" title="Issue a key" primary>
          {close => <IssueForm onIssued={setIssued} onDone={close} />}
        </DialogButton>
      </Heading>
      {issued && (
        <Dialog title={`The key of ${issued.name}`} onClose={() => setIssued(undefined)}>
          <Secret label="New key" value={issued.key}>
            Copy it now. It cannot be shown again.
          </Secret>
        </Dialog>
      )}
      <Panel title="Who may call" tools={<Pager cursor={cursor} next={live.data?.next} />}>
        <Loaded live={live}>
          {({ items }) => (
            <Table
              label="Keys"
              rows={items}
              keyOf={row => row.id}
              columns={[
                { name: "Holder", kind: "text", cell: row => row.name },
                { name: "Role", cell: row => ROLES[row.role] },
                { name: "Id", cell: row => <code>{row.id}</code> },
                { name: "Issued", cell: row => isoDate(row.issuedAt) },
                { name: "State", cell: row => <State of={row} /> },
                { name: "Actions", cell: row => !hasEnded(row) && <Actions of={row} onIssued={setIssued} /> },
              ]}
            />
          )}
        </Loaded>
      </Panel>
    </>
  );
}

// Keys go by the wall clock, and not by the exchange's.
const hasEnded = ({ revokedAt }: KeyListing) => !!revokedAt && millis(revokedAt) <= Date.now();

function State({ of: key }: { of: KeyListing }) {
  if (!key.revokedAt) return <Badge of={["In force", "good"]} />;
  const ends = `Ends ${isoDate(key.revokedAt)} ${time(key.revokedAt)}`;
  return <Badge of={hasEnded(key) ? ["Revoked", "quiet"] : [ends, "warn"]} />;
}

function Actions({ of: { id, name, revokedAt }, onIssued }: { of: KeyListing; onIssued: OnIssued }) {
  const grace = useInput<keyof typeof GRACE>("3600");
  const rotate = () => api("POST /keys/{id}/rotation", { id, graceSeconds: Number(grace.value) });
  return (
    <div class="buttons">
      {!revokedAt && (
        <DialogButton label="Rotate…" title={`Replace the key of ${name}`}>
          {close => (
            <Form submit="Rotate" onSubmit={() => rotate().then(onIssued).then(close)}>
              <Field label="The old key ends" hint="If you signed in with it, you are signed out then.">
                <Choice options={GRACE} {...grace} />
              </Field>
            </Form>
          )}
        </DialogButton>
      )}
      <ConfirmButton verb="Revoke" what={`the key of ${name}`} act={() => api("DELETE /keys/{id}", { id })}>
        It stops working, and whoever signed in with it is signed out.
      </ConfirmButton>
    </div>
  );
}

function IssueForm({ onIssued, onDone }: { onIssued: OnIssued; onDone: () => void }) {
  const [role, name] = [useInput<Role>("participant"), useInput("")];
  const issue = () => api("POST /keys", {}, { body: { role: role.value, name: name.value.trim() } });
  return (
    <Form submit="Issue key" onSubmit={() => issue().then(onIssued).then(onDone)}>
      <div class="row">
        <Field label="Role">
          <Choice options={ROLES} {...role} />
        </Field>
        <Field label="Name" hint="An Official’s name goes on the public list.">
          <input required maxLength={64} autocomplete="off" {...name} />
        </Field>
      </div>
    </Form>
  );
}
