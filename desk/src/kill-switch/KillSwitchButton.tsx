import { api } from "../api/client";
import { useLive } from "../api/live";
import { DialogButton } from "../components/Dialog";
import { Field, Form, useInput } from "../components/Form";

/** Staff name the participant in the dialog. A participant's own button is given its name. */
export function KillSwitchButton({ participant }: { participant?: string }) {
  return (
    <DialogButton label="Use kill switch…" title="Cancel everything and block" danger>
      {close => <Confirmation own={participant} onDone={close} />}
    </DialogButton>
  );
}

function Confirmation({ own, onDone }: { own: string | undefined; onDone: () => void }) {
  const typed = useInput("");
  const participant = own ?? typed.value.trim();
  const send = async () => {
    try {
      await api("POST /desk/kill-switch", {}, { body: { participant } });
    } catch (cause) {
      const why = cause instanceof Error ? cause.message : String(cause);
      throw new Error(`${why} ${participant} may still be trading. It is safe to try again.`, { cause });
    }

    onDone();
  };
  return (
    <Form submit={`Cancel all and block ${participant}`.trim()} deliberate danger ready={!!participant} onSubmit={send}>
      {own === undefined && (
        <Field label="Participant" hint="Its name exactly as its trades show it, with the same capitals.">
          <input required autocomplete="off" spellcheck={false} {...typed} />
        </Field>
      )}
      {own === undefined && participant && <NameWarning participant={participant} />}
      <p>
        Every order and quote of <b>{participant || "the participant"}</b> is cancelled at once, in every class. New
        ones are rejected until the exchange’s staff allow re-entry, and the cancelled ones do not come back.
      </p>
    </Form>
  );
}

/** An engine blocks any name that it is given, so a misspelt one would look like a success. */
function NameWarning({ participant }: { participant: string }) {
  const trades = useLive(signal => api("GET /trades", { participant, limit: 1 }, { signal }), [participant], {
    afterMs: 300,
  });
  return trades.data?.items.length === 0 ? (
    <p class="note warn" role="status">
      No participant named “{participant}” has traded today. Check the spelling.
    </p>
  ) : null;
}
