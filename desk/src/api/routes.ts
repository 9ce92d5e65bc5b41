import type { Case, CaseTrade, Charge, ClaimRequest, CouncilDecision, Notice, PanelMember, Pricing } from "./cases";
import type { Health, Identity, LogPage, Official, Page } from "./common";
import type { MarketEvent, ProposalId, Scope, Terms, Watch } from "./events";
import type { DeadLetter, EngineAnswer, EngineOverview, Gap, PublishedSettings, SeriesStanding } from "./market";
import type { AuditEntry, Preview, Trade, TradeMarket } from "./trades";

interface Get<Answer, Query extends string = never> {
  answer: Answer;
  query: Query;
  body: never;
}
interface Post<Body, Answer, Query extends string = never> {
  answer: Answer;
  query: Query;
  body: Body;
}

type Paged = "after" | "limit";
type Day = "date" | "root" | "participant" | "underlying";

/** Every call that the desk makes. */
export interface Routes {
  "GET /health": Get<Health>;
  "GET /me": Get<Identity>;
  "POST /desk/session": Post<never, unknown>;
  "DELETE /desk/session": Post<never, unknown>;
  "GET /officials": Get<Page<Official>>;
  "GET /desk/settings": Get<PublishedSettings>;

  "GET /queue": Get<Page<Case>, Paged>;
  "GET /cases": Get<Page<Case>, Paged | "date">;
  "GET /cases/{id}": Get<Case>;
  "GET /cases/{id}/trades": Get<Page<CaseTrade>, Paged>;
  "POST /cases/{id}/preview": Post<Pricing, Page<Preview>, Paged>;
  "POST /cases/{id}/prices": Post<Pricing, unknown>;
  "POST /cases/{id}/confirmation": Post<{ note: string }, unknown>;
  "POST /cases/{id}/replacement": Post<{ note: string }, unknown>;

  "GET /trades": Get<Page<Trade>, Paged | Day>;
  "GET /trades/{tradeId}": Get<Trade>;
  "GET /trades/{tradeId}/audit": Get<Page<AuditEntry>, Paged>;
  "GET /desk/trades/{tradeId}/market": Get<TradeMarket, "seconds">;

  "POST /filings": Post<ClaimRequest, Case>;
  "POST /filings/preview": Post<ClaimRequest, Page<Preview>, Paged>;
  "POST /filings/trade-ids": Post<Blob, Page<string>>;
  "POST /own-motions": Post<ClaimRequest, Case>;

  "POST /agreements": Post<{ tradeId: string; price?: number; nullify?: boolean; note: string }, Case>;
  "POST /agreements/{id}/confirmation": Post<never, unknown>;
  "POST /agreements/{id}/refusal": Post<never, unknown>;

  "POST /appeals": Post<{ grounds: string; caseId: string; tradeIds?: string[] }, Case>;
  "POST /appeals/{id}/panel": Post<{ members: PanelMember[] }, unknown>;
  "POST /appeals/{id}/decision": Post<CouncilDecision, unknown>;
  "POST /desk/appeals/{id}/preview": Post<CouncilDecision, Page<Preview>, Paged>;

  "GET /market-watch": Get<Watch>;
  "GET /market-events": Get<Page<MarketEvent>, "date">;
  "GET /market-events/{id}": Get<MarketEvent>;
  "POST /market-events": Post<Scope & { note: string }, MarketEvent>;
  "POST /market-events/{id}/proposals": Post<Terms & { without: string[]; note: string | null }, unknown>;
  "POST /market-events/{id}/acceptance": Post<ProposalId, unknown>;
  "POST /desk/market-events/{id}/preview": Post<Pricing, Page<Preview>, Paged>;

  "GET /notices": Get<LogPage<Notice>, Paged>;
  "GET /charges": Get<LogPage<Charge>, Paged>;

  "GET /desk/engines": Get<Page<EngineAnswer<EngineOverview>>>;
  "GET /desk/engines/{engine}/classes/{underlying}": Get<Page<SeriesStanding>, Paged>;
  "POST /desk/engines/{engine}/reentries": Post<{ participant: string; underlying: string | null }, unknown>;
  "GET /dead-letters": Get<Page<DeadLetter>, Paged>;
  "POST /dead-letters/{id}/retry": Post<never, unknown>;
  "DELETE /dead-letters/{id}": Post<never, unknown>;
  "GET /gaps": Get<Page<Gap>, Paged>;

  "GET /desk/trades.csv": Get<Blob, Day>;
  "GET /desk/cases/{id}/trades.csv": Get<Blob>;
  "GET /clearing/corrections.csv": Get<Blob, "date">;
}
