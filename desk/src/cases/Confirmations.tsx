import { api } from "../api/client";
import type { CaseView } from "../api/schema";
import { Form, NoteField, useInput } from "../components/Form";
import { Loaded } from "../components/Loaded";
import { Panel } from "../components/Panel";
import { PreviewSummary } from "../filing/PreviewSummary";
import { plural } from "../text/format";
import { PREVIEWED, type ShowPreviews, usePreview } from "./usePreview";

export function ConfirmationPanel({
  caseView: { id, tally },
  onPreview,
}: {
  caseView: CaseView;
  onPreview: ShowPreviews;
}) {
  const note = useInput("");
  const preview = usePreview(
    signal => api("POST /cases/{id}/preview", { id, limit: PREVIEWED }, { body: { prices: [] }, signal }),
    [id, tally],
    onPreview,
  );
  return (
    <Panel title="Confirm the rulings" urgent>
      <Form
        submit={`Confirm ${plural(tally.unconfirmed, "ruling")}`}
        ready={!!preview.data}
        onSubmit={() => api("POST /cases/{id}/confirmation", { id }, { body: { note: note.value } })}
      >
        <div class="outcome">
          <Loaded live={preview}>{page => page && <PreviewSummary page={page} />}</Loaded>
        </div>
        <NoteField {...note} />
      </Form>
    </Panel>
  );
}

export function FlaggedPanel({ caseView: { id, tally } }: { caseView: CaseView }) {
  const note = useInput("");
  return (
    <Panel title="The 200-transaction rule" urgent>
      <Form
        submit={`Replace ${plural(tally.flagged, "ruling")}`}
        onSubmit={() => api("POST /cases/{id}/replacement", { id }, { body: { note: note.value } })}
      >
        <p>
          This filer now has 200 or more Customer trades under review from orders within two minutes, §6(c)(4)(C). The
          flagged rulings were issued before that. Replacing them rules again on those trades under that paragraph.
        </p>
        <NoteField {...note} />
      </Form>
    </Panel>
  );
}
