import { useEffect, useState } from "preact/hooks";
import { api } from "../api/client";
import { useLive } from "../api/live";
import type { ClaimRequest, Side } from "../api/schema";
import type { FilingKind } from "../api/types";
import { Choice, Field, Form, NoteField, Tabs, useInput } from "../components/Form";
import { Empty, Loaded } from "../components/Loaded";
import { Heading, Panel } from "../components/Panel";
import { go, to, toCase } from "../shell/navigation";
import { useRights } from "../shell/session";
import { FILING_KINDS } from "../text/labels";
import { useOwnQuotes } from "./OwnQuotes";
import { PreviewTable } from "./PreviewTable";
import { useIdList, useRange, useUpload } from "./sources";

const SOURCES = { ids: "Trade ids", range: "Range", upload: "Upload" };
const KINDS = { "": "Obvious while timely, then Catastrophic", ...FILING_KINDS };
const SIDES = { "": "Either", buy: "Erroneous buys", sell: "Erroneous sells" };

// A selection can hold 50,000 ids, which no address can.
let selectedIds: string[] = [];

export function fileSelection(tradeIds: string[], ownMotion: boolean): void {
  selectedIds = tradeIds;
  go(to([ownMotion ? "own-motion" : "file"]));
}

/** A party's filing, or an officer's own motion. */
export function FilingPage() {
  const { staff } = useRights();
  const [source, setSource] = useState<keyof typeof SOURCES>("ids");
  const sources = { ids: useIdList(selectedIds), range: useRange(), upload: useUpload() };
  const [kind, side, note] = [useInput<FilingKind | "">(""), useInput<Side | "">(""), useInput("")];
  const own = useOwnQuotes();
  useEffect(() => {
    selectedIds = [];
  }, []);

  const { trades, fields } = sources[source];
  const claim: ClaimRequest | null = trades &&
    own.quotes && {
      ...trades,
      kind: kind.value || undefined,
      side: side.value || undefined,
      ownQuotes: own.quotes.length > 0 ? own.quotes : undefined,
    };
  const preview = useLive(
    async signal => claim && api("POST /filings/preview", { limit: 1000 }, { body: claim, signal }),
    [claim],
    { afterMs: 300, everyMs: 15_000 },
  );
  const submit = async () => {
    const opened = await api(
      staff ? "POST /own-motions" : "POST /filings",
      {},
      { body: { ...claim, note: note.value } },
    );
    go(toCase(opened.id));
  };

  // A party may file without waiting for the preview: its deadline does not wait.
  return (
    <>
      <Heading
        title={staff ? "Review on your own motion" : "File for review"}
        aside={
          staff
            ? "By 8:30 on the next trading day, §6(c)(3)"
            : "Timeliness is judged by when the exchange receives the filing"
        }
      />
      <div class="columns mirrored">
        <div class="side">
          <Panel
            title="Trades"
            tools={<Tabs label="Name the trades by" options={SOURCES} value={source} onPick={setSource} />}
          >
            <Form
              submit={staff ? "Open review" : "File"}
              deliberate
              ready={staff ? !!preview.data : !!claim}
              onSubmit={submit}
            >
              {fields}
              <div class="row">
                {!staff && (
                  <Field label="Kind">
                    <Choice options={KINDS} {...kind} />
                  </Field>
                )}
                <Field label="Side">
                  <Choice options={SIDES} {...side} />
                </Field>
              </div>
              {!staff && own.fields}
              <NoteField
                hint={staff ? "For the record." : "For the exchange’s staff. The other party does not see it."}
                {...note}
              />
            </Form>
          </Panel>
        </div>
        <Panel title="Preview" aside="What each trade would get now. Nothing is stored.">
          {claim ? (
            <Loaded live={preview}>{page => page && <PreviewTable page={page} />}</Loaded>
          ) : (
            <Empty>Name some trades to see what they would get.</Empty>
          )}
        </Panel>
      </div>
    </>
  );
}
