import type { Instant, Reason, Side } from "./common";
import type { FilingKind, Outcome, ReviewKind, Trade, WaitingFor } from "./trades";

export type CaseKind = "filing" | "ownMotion" | "agreement" | "halt" | "appeal" | "marketEvent" | "linkage";

export interface Tally {
  trades: number;
  pending: number;
  unconfirmed: number;
  stands: number;
  adjusted: number;
  nullified: number;
  untimely: number;
  barred: number;
  flagged: number;
}

export interface PriceRequest {
  series: string;
  side: Side | null;
  trades: number;
  firstTradeId: string;
  why: string | null;
}
export interface PriceEntry {
  theoreticalPrice: number;
  tradeId?: string | null;
  series?: string | null;
  side?: Side | null;
}
export interface Pricing {
  prices: PriceEntry[];
  note?: string;
}

export type Seat = "marketMaker" | "industry" | "nonIndustry";
export interface PanelMember {
  name: string;
  firm: string;
  seat: Seat;
}

export interface CouncilDecision {
  decision: "affirm" | "modify" | "reverse";
  reasons: string;
  theoreticalPrice?: number | null;
  adjustedPrice?: number | null;
  nullify?: boolean;
  timely?: boolean | null;
  kind?: ReviewKind | null;
  trades?: Record<string, Omit<CouncilDecision, "reasons" | "trades">> | null;
}

export interface TradeRange {
  root: string;
  from: Instant;
  to: Instant;
  minPrice?: number | null;
  maxPrice?: number | null;
  underlying?: string | null;
}

export interface ClaimRequest {
  tradeIds?: string[];
  range?: TradeRange;
  kind?: FilingKind;
  side?: Side;
  note?: string;
}

export interface Case {
  id: string;
  kind: CaseKind;
  receivedAt: Instant;
  by: string | null;
  note: string | null;
  waitingFor: WaitingFor;
  deadline: Instant | null;
  escalated: boolean;
  closedAt: Instant | null;
  tally: Tally;
  unmatched: number;
  claim: { kind: ReviewKind | null; range: TradeRange | null } | null;
  agreement: { tradeId: string; price: number | null; cutoff: Instant } | null;
  appeal: { ofCaseId: string | null; panel: PanelMember[]; decision: CouncilDecision | null } | null;
  priceRequests: PriceRequest[];
  acts: { kind: string; at: Instant; by: string; note: string | null }[];
  fault: string | null;
  revives: string | null;
}

export interface CaseTrade {
  tradeId: string;
  trade: Trade | null;
}

export interface Notice {
  sequence: number;
  kind: string;
  at: Instant;
  caseId: string | null;
  message: string;
  rulings: {
    tradeId: string;
    outcome: Outcome;
    adjustedPrice: number | null;
    appealable: boolean;
    reasons: Reason[];
  }[];
}

export interface Charge {
  id: string;
  kind: string;
  at: Instant;
  party: string;
  amount: number;
  caseId: string | null;
}
