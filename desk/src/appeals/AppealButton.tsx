import { api } from "../api/client";
import { DialogButton } from "../components/Dialog";
import { Form, NoteField, useInput } from "../components/Form";
import { go, toCase } from "../shell/navigation";

/** Appeals a case's ruling on one trade, or on all of the appellant's. */
export function AppealButton({
  caseId,
  tradeId,
  away,
  label = "Appeal",
}: {
  caseId: string;
  tradeId?: string;
  /** The exchange that made the ruling, if this one did not. */
  away?: string;
  label?: string;
}) {
  const grounds = useInput("");
  const lodge = async () => {
    const body = { grounds: grounds.value, caseId, tradeIds: tradeId ? [tradeId] : undefined };
    go(toCase((await api("POST /appeals", {}, { body })).id));
  };
  return (
    <DialogButton label={label} title={`Appeal to ${away ?? "the Review Council"}`}>
      {() => (
        <Form submit="Lodge appeal" onSubmit={lodge}>
          <p>
            This appeals the ruling on{" "}
            {tradeId ? `trade ${tradeId}` : `each of your trades in this case that can still be appealed`}.{" "}
            {away
              ? `${away} executed the trade and hears the appeal. Any fee that it charges is passed on to you, §6(k)(4).`
              : "The Council’s decision is final, and if it affirms the ruling you pay the appeal fee, §6(k)(4)."}
          </p>
          <NoteField label="Grounds" required {...grounds} />
        </Form>
      )}
    </DialogButton>
  );
}
