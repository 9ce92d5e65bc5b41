import { useContext, useEffect, useRef } from "preact/hooks";
import { api } from "../api/client";
import { useAction, useLive } from "../api/live";
import { day, sentenceCase, time } from "../text/format";
import { needsOfficial } from "../text/labels";
import { useNow } from "./clock";
import { Keyboard } from "./Keyboard";
import { go, to, toCase, toTrade } from "./navigation";
import type { Section } from "./sections";
import { SessionContext, useRights } from "./session";

export function TopBar({ sections, current }: { sections: Section[]; current: Section | undefined }) {
  const { exchange, identity } = useContext(SessionContext);
  const waiting = useWaiting(current?.path === "notices");
  const signOut = useAction();
  useEffect(() => {
    document.title = `${waiting.queue ? `(${waiting.queue}) ` : ""}${current?.title ?? "Sign in"} · ${exchange} review desk`;
  }, [waiting.queue, current, exchange]);

  return (
    <header class="top">
      <a class="brand" href={to([])}>
        <img src="/desk/assets/icon.svg" alt="" width="20" height="20" />
        {exchange}
        <span class="wide-only">review desk</span>
      </a>
      <nav aria-label="Sections">
        {sections.map(section => (
          <a key={section.path} href={to([section.path])} aria-current={section === current ? "page" : undefined}>
            {section.title}
            {!!waiting[section.path] && <span class="count">{waiting[section.path]}</span>}
          </a>
        ))}
      </nav>
      <div class="session">
        {identity && <Find />}
        <Clock />
        {identity && (
          <span class="who" title={sentenceCase(identity.role)}>
            {identity.name}
          </span>
        )}
        {identity ? (
          <button type="button" class="quiet" onClick={() => signOut.run(() => api("DELETE /desk/session", {}))}>
            {signOut.error ? "Not signed out: try again" : "Sign out"}
          </button>
        ) : (
          <a href={to([])}>Sign in</a>
        )}
        <Keyboard sections={sections} />
      </div>
    </header>
  );
}

/** By section: the cases that need an Official, and the notices that came since the inbox was last looked at. */
function useWaiting(readingNotices: boolean): Record<string, number | undefined> {
  const { staff, signedIn } = useRights();
  const { data } = useLive(
    async signal => ({
      queue: staff ? (await api("GET /queue", { limit: 1000 }, { signal })).items.filter(needsOfficial).length : 0,
      newest: signedIn ? (await api("GET /notices", { limit: 1 }, { signal })).newest : 0,
    }),
    [readingNotices],
    { everyMs: 5000 },
  );
  const last = useRef<{ queue?: number; newest?: number; seen?: number }>({}).current;
  Object.assign(last, data);
  last.seen = readingNotices ? last.newest : (last.seen ?? last.newest);
  return { queue: last.queue, notices: (last.newest ?? 0) - (last.seen ?? 0) };
}

function Clock() {
  const now = useNow();
  return (
    <span class="clock" title="The exchange’s clock">
      <span class="wide-only">{day(now)} </span>
      <b>{time(now)}</b> ET
    </span>
  );
}

function Find() {
  const find = async (event: KeyboardEvent & { currentTarget: HTMLInputElement }) => {
    const id = event.currentTarget.value.trim().toUpperCase();
    if (event.key !== "Enter" || !id) return;
    event.currentTarget.value = "";

    // E-20260302-1 can name a market event or a trade in the underlying E, so the id's form is not enough.
    const isCase = await api("GET /cases/{id}", { id }).catch(() => null);
    go(isCase ? toCase(id, isCase.kind) : toTrade(id));
  };
  return (
    <input
      id="find"
      type="search"
      aria-label="Find a trade or a case by its id"
      placeholder="Trade or case id"
      onKeyDown={find}
    />
  );
}
