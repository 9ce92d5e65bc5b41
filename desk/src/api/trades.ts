import type { Instant, Reason, Side } from "./common";

export type FilingKind = "obvious" | "catastrophic" | "erroneousPrint" | "erroneousQuote";
export type ReviewKind = FilingKind | "ownMotion" | "mutualAgreement" | "halt" | "significantMarketEvent" | "linkage";
export type Outcome = "stands" | "adjusted" | "nullified" | "untimely" | "barred" | "needsTheoreticalPrice";
export type TradeStatus = "executed" | "underReview" | "adjusted" | "nullified";
export type WaitingFor =
  | "review"
  | "officialPrice"
  | "confirmation"
  | "panel"
  | "council"
  | "eventTerms"
  | "counterparty"
  | "marketEvent"
  | "executingExchange"
  | "underlyingNotice"
  | "tape"
  | "trades"
  | "appeal"
  | "appealWindow"
  | "nothing";

export interface Determination {
  outcome: Outcome;
  kind: ReviewKind;
  side: Side | null;
  theoreticalPrice: number | null;
  adjustedPrice: number | null;
  deadline: Instant | null;
  reasons: Reason[];
  evidence: { minimumAmount: number | null; tradesThrough: boolean };
}

export interface Ruling extends Determination {
  number: number;
  caseId: string;
  at: Instant;
  author: string;
  onAppeal: string | null;
  supersedes: number | null;
  operative: boolean;
  flagged: boolean;
  appealBy: Instant | null;
  final: boolean;
}

export interface Party {
  participant: string;
  capacity: string;
  orderId: string | null;
  limit: number | null;
}

export interface Trade {
  tradeId: string;
  at: Instant;
  series: string;
  quantity: number;
  price: number;
  originalPrice: number;
  status: TradeStatus;
  final: boolean;
  opening: boolean;
  buyer: Party | null;
  seller: Party | null;
  linkage: { exchange: string } | null;
  fileBy: Instant;
  catastrophicFileBy: Instant;
  pending: { caseId: string; waitingFor: WaitingFor }[];
  rulings: Ruling[];
}

export interface AuditEntry {
  at: Instant;
  text: string;
}

export interface Preview {
  tradeId: string;
  determination: Determination | null;
  waitingFor: WaitingFor | null;
  barred: boolean;
}

export interface Bands {
  catastrophicSell: number | null;
  obviousSell: number | null;
  obviousBuy: number | null;
  catastrophicBuy: number | null;
}

export interface Quote {
  at: Instant;
  bid: number | null;
  ask: number | null;
}
export interface QuotePoint extends Quote {
  bands: Bands | null;
}
export interface SourceQuote extends Quote {
  exchange: string;
  participant: string | null;
  leftOut: string | null;
}
export interface StrikeQuotes {
  strike: number;
  call: Quote | null;
  put: Quote | null;
}

export interface TradeMarket {
  from: Instant;
  to: Instant;
  justPriorTo: Instant;
  lookBackFrom: Instant;
  justPrior: QuotePoint | null;
  nbbo: QuotePoint[];
  thinned: boolean;
  sources: SourceQuote[];
  strikes: StrikeQuotes[];
  underlying: {
    justPrior: Quote | null;
    quotes: QuotePoint[];
    prints: { at: Instant; price: number }[];
    sampled: { from: Instant; to: Instant } | null;
    nullified: { market: string; from: Instant; to: Instant }[];
  };
}
