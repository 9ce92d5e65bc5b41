import { api } from "../api/client";
import type { CaseView, PanelMember, PanelSeat } from "../api/schema";
import type { ShowPreviews } from "../cases/usePreview";
import { DialogButton } from "../components/Dialog";
import { Choice, Form, useRows } from "../components/Form";
import { Facts, Panel } from "../components/Panel";
import { Table } from "../components/Table";
import { toCase } from "../shell/navigation";
import { useRights } from "../shell/session";
import { sentenceCase } from "../text/format";
import { DecisionForm } from "./DecisionForm";

const SEATS: Record<PanelSeat, string> = {
  marketMaker: "Market Maker",
  industry: "Industry",
  nonIndustry: "Non-industry",
};

const blankMember = (seat: PanelSeat): PanelMember => ({ name: "", firm: "", seat });

interface Props {
  caseView: CaseView;
  appeal: NonNullable<CaseView["appeal"]>;
  tradeId: string | undefined;
  onPreview: ShowPreviews;
}

export function CouncilPanel({ caseView, appeal, tradeId, onPreview }: Props) {
  const { panel, decision, ofCaseId } = appeal;
  const mayAct = useRights().official && !decision && !caseView.closedAt;
  const reseat = mayAct && panel.length > 0 && (
    <DialogButton label="Change panel" title="Change the panel">
      {close => <SeatingForm id={caseView.id} seated={panel} onDone={close} />}
    </DialogButton>
  );
  return (
    <Panel
      title="Review Council"
      urgent={mayAct}
      aside={ofCaseId && <a href={toCase(ofCaseId)}>Case under appeal</a>}
      tools={reseat}
    >
      {mayAct && panel.length === 0 ? (
        <SeatingForm
          id={caseView.id}
          seated={[blankMember("marketMaker"), blankMember("industry"), blankMember("industry")]}
        />
      ) : (
        <Table
          label="Panel"
          rows={panel}
          keyOf={member => member.name}
          empty="No panel has been seated."
          columns={[
            { name: "Member", kind: "text", cell: member => member.name },
            { name: "Firm", kind: "text", cell: member => member.firm },
            { name: "Seat", cell: member => SEATS[member.seat] },
          ]}
        />
      )}
      {mayAct && panel.length > 0 && <DecisionForm caseView={caseView} tradeId={tradeId} onPreview={onPreview} />}
      {decision && (
        <Facts
          items={[
            ["Decision", sentenceCase(decision.decision)],
            ["Reasons", <span class="user-text">{decision.reasons}</span>],
          ]}
        />
      )}
    </Panel>
  );
}

function SeatingForm({ id, seated, onDone }: { id: string; seated: PanelMember[]; onDone?: () => void }) {
  const { rows: members, add: addMember, bind } = useRows("member", seated);
  const seat = async () => {
    const named = members
      .map(each => ({ ...each, name: each.name.trim(), firm: each.firm.trim() }))
      .filter(each => each.name || each.firm);
    await api("POST /appeals/{id}/panel", { id }, { body: { members: named } });
    onDone?.();
  };
  const add = (
    <button type="button" onClick={() => addMember(blankMember("nonIndustry"))}>
      Add a member
    </button>
  );
  return (
    <Form submit="Seat panel" onSubmit={seat} beside={add}>
      <p>A panel needs a Market Maker and two other industry members, none with an interest in the trade, §6(k)(1).</p>
      {members.map((row, index) => (
        <div class="row" key={index}>
          <input placeholder="Name" maxLength={64} {...bind(row, index, "name")} />
          <input placeholder="Firm" maxLength={64} {...bind(row, index, "firm")} />
          <Choice options={SEATS} {...bind(row, index, "seat")} />
        </div>
      ))}
    </Form>
  );
}
