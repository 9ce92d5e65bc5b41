import type { ComponentChildren } from "preact";
import { useErrorBoundary, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { useLive } from "../api/live";
import { Empty, Loaded } from "../components/Loaded";
import { Heading } from "../components/Panel";
import { BlockedBanner } from "../kill-switch/BlockedBanner";
import { useAddress } from "./navigation";
import { SignInPage } from "./SignInPage";
import { SECTIONS } from "./sections";
import { readSession, SessionContext, useRights } from "./session";
import { TopBar } from "./TopBar";

export function Desk() {
  const live = useLive(readSession, [], { everyMs: 2000 });
  const { identity } = live.data ?? {};
  const who = JSON.stringify([identity?.role, identity?.name]);
  const session = useMemo(() => live.data, [who, live.data?.exchange, identity?.official?.officer]);
  const wasSignedIn = useRef(false);
  wasSignedIn.current ||= !!identity;
  if (!session)
    return (
      <main>
        <Heading title="Review desk" />
        <Loaded live={live}>{() => null}</Loaded>
      </main>
    );

  // The key discards every page and half-filled form when somebody else signs in.
  return (
    <SessionContext.Provider value={session}>
      <Layout key={who} offline={!!live.error} ended={wasSignedIn.current} />
    </SessionContext.Provider>
  );
}

function Layout({ offline, ended }: { offline: boolean; ended: boolean }) {
  const rights = useRights();
  const {
    path: [path, id],
    query,
  } = useAddress();
  const sections = SECTIONS.filter(each => !each.needs || rights[each.needs]);
  const section = path ? sections.find(each => each.path === path) : sections.find(each => each.needs);
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    scrollTo(0, 0);
    (main.current?.querySelector<HTMLElement>("[data-focus]") ?? main.current)?.focus({ preventScroll: true });
  }, [path, id]);
  const otherwise = rights.signedIn ? <NoSuchPage /> : <SignInPage ended={ended} />;

  return (
    <>
      <TopBar sections={sections} current={section} />
      <main ref={main} tabIndex={-1}>
        {offline && (
          <p class="note bad offline" role="alert">
            The exchange is not answering. What you see may be out of date.
          </p>
        )}
        {rights.participant && section?.path !== "kill-switch" && <BlockedBanner />}
        <ErrorBoundary key={`${section?.path}/${id}`}>{section ? section.page(id, query) : otherwise}</ErrorBoundary>
      </main>
    </>
  );
}

function NoSuchPage() {
  return (
    <>
      <Heading title="No such page" />
      <Empty>There is nothing at this address for your key.</Empty>
    </>
  );
}

function ErrorBoundary({ children }: { children: ComponentChildren }) {
  const [error] = useErrorBoundary(console.error);
  return error ? (
    <>
      <Heading title="This page failed" />
      <p class="note bad" role="alert">
        Load it again. {String(error)}
      </p>
    </>
  ) : (
    children
  );
}
