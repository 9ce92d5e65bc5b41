import type { Instant, Side } from "./common";

export interface EngineAnswer<T> {
  engine: string;
  answer: T | null;
  fault: string | null;
}
export interface Imbalance {
  series: string;
  price: number | null;
  paired: number;
  imbalance: number;
  side: Side | null;
}
export interface Lockout {
  participant: string;
  underlying: string | null;
  reason: string;
  requestedReentry: boolean;
}

export interface ClassState {
  underlying: string;
  inSession: boolean;
  underlyingOpen: boolean;
  limitState: string;
  series: number;
  open: number;
  tradesToday: number;
  halts: { kind: string; from: Instant; series: string | null; component: string | null }[];
}

export interface EngineOverview {
  classes: ClassState[];
  imbalances: Imbalance[];
  lockedOut: Lockout[];
  selfHelp: string[];
}

export interface SeriesStanding {
  series: string;
  state: string;
  bid: number | null;
  bidSize: number;
  ask: number | null;
  askSize: number;
  last: number | null;
  reasons: string[];
}

export interface PublishedSettings {
  edition: string;
  limitStateBarsReview: boolean;
  confirmRulings: boolean;
  classes: EngineAnswer<Record<string, Record<string, unknown>>>[];
}

export interface DeadLetter {
  id: string;
  source: string;
  at: Instant;
  cause: string;
  body: string;
}
export interface Gap {
  engine: string;
  underlying: string;
  from: number;
  through: number;
}
