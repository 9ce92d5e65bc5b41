import type { Tally } from "./cases";
import type { Instant, Reason, Side } from "./common";

export interface Statistics {
  worstCaseAdjustmentPenalty: number;
  contracts: number;
  notional: number;
  transactions: number;
}

export interface Significance {
  significant: boolean;
  penaltyPercent: number;
  contractsPercent: number;
  notionalPercent: number;
  transactionsPercent: number;
  sumPercent: number;
  reason: Reason;
}

export interface Scope {
  from: Instant;
  to: Instant;
  underlyings: string[];
}
export interface ReferenceTime {
  at: Instant;
  underlying: string | null;
  series: string | null;
}
export interface Criterion {
  underlyings: string[];
  from: Instant | null;
  to: Instant | null;
  side: Side | null;
}
export interface Terms extends Scope {
  referenceTimes: ReferenceTime[];
  nullify: Criterion[];
}
export interface ProposalId {
  number: number;
  by: string;
}

export interface Exchange {
  name: string;
  own: boolean;
  state: "awaited" | "reported" | "accepted" | "silent" | "leftOut";
  statistics: Statistics | null;
  heardAt: Instant | null;
}

export interface MarketEvent {
  id: string;
  stage: "suspected" | "ruling" | "ruled" | "notSignificant";
  openedAt: Instant;
  openedBy: string;
  suspected: Scope;
  exchanges: Exchange[];
  total: Statistics;
  significance: Significance;
  thresholds: Statistics;
  proposal: { id: ProposalId; terms: Terms; without: string[]; note: string | null } | null;
  toAccept: boolean;
  determinedAt: Instant | null;
  ruledAt: Instant | null;
  tally: Tally;
  priceRequests: { trades: number }[];
  record: { at: Instant; by: string; text: string }[];
}

export interface Watch {
  scope: Scope | null;
  statistics: Statistics;
  significance: Significance;
  thresholds: Statistics;
}
