import type { VNode } from "preact";
import { CaseListPage } from "../cases/CaseListPage";
import { CasePage } from "../cases/CasePage";
import { QueuePage } from "../cases/QueuePage";
import { EventPage } from "../events/EventPage";
import { EventsPage } from "../events/EventsPage";
import { FilingPage } from "../filing/FilingPage";
import { KillSwitchPage } from "../kill-switch/KillSwitchPage";
import { DeadLettersPage } from "../market/DeadLettersPage";
import { MarketPage } from "../market/MarketPage";
import { NoticesPage } from "../notices/NoticesPage";
import { KeysPage } from "../operating/KeysPage";
import { PartnersPage } from "../operating/PartnersPage";
import { WebhooksPage } from "../operating/WebhooksPage";
import { OfficialsPage } from "../published/OfficialsPage";
import { SettingsPage } from "../published/SettingsPage";
import { BlotterPage } from "../trades/BlotterPage";
import { TradePage } from "../trades/TradePage";
import type { Address } from "./navigation";
import type { Rights } from "./session";

export interface Section {
  path: string;
  title: string;
  /** Pressed after g. */
  key: string;
  /** Left out, the section is public. */
  needs?: keyof Rights;
  page: (id: string | undefined, query: Address["query"]) => VNode;
}

/** In the order of the menu. The first that a person may open is their home. */
export const SECTIONS: Section[] = [
  { path: "queue", title: "Queue", key: "q", needs: "staff", page: () => <QueuePage /> },
  {
    path: "trades",
    title: "Trades",
    key: "t",
    needs: "signedIn",
    page: (id, query) => (id ? <TradePage tradeId={id} /> : <BlotterPage query={query} />),
  },
  { path: "file", title: "File", key: "f", needs: "party", page: () => <FilingPage /> },
  { path: "own-motion", title: "Own motion", key: "o", needs: "officer", page: () => <FilingPage /> },
  {
    path: "cases",
    title: "Cases",
    key: "c",
    needs: "signedIn",
    page: (id, query) => (id ? <CasePage id={id} /> : <CaseListPage query={query} />),
  },
  {
    path: "events",
    title: "Events",
    key: "e",
    needs: "staff",
    page: (id, query) => (id ? <EventPage id={id} /> : <EventsPage query={query} />),
  },
  { path: "market", title: "Market", key: "m", needs: "staff", page: () => <MarketPage /> },
  { path: "kill-switch", title: "Kill switch", key: "k", needs: "participant", page: () => <KillSwitchPage /> },
  { path: "notices", title: "Notices", key: "n", needs: "signedIn", page: () => <NoticesPage /> },
  { path: "dead-letters", title: "Dead letters", key: "d", needs: "staff", page: () => <DeadLettersPage /> },
  { path: "partners", title: "Partners", key: "p", needs: "staff", page: () => <PartnersPage /> },
  { path: "keys", title: "Keys", key: "y", needs: "operator", page: () => <KeysPage /> },
  { path: "webhooks", title: "Webhooks", key: "w", needs: "operator", page: () => <WebhooksPage /> },
  { path: "officials", title: "Officials", key: "l", page: () => <OfficialsPage /> },
  { path: "settings", title: "Settings", key: "s", page: () => <SettingsPage /> },
];
