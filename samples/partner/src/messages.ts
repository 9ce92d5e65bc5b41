// The messages that this partner reads, with the fields that it uses.

export interface Scope {
  from: string;
  to: string;
  underlyings?: string[];
}

export interface ProposalId {
  number: number;
  by: string;
}

export interface Statistics {
  worstCaseAdjustmentPenalty: number;
  contracts: number;
  notional: number;
  transactions: number;
}

export interface Position {
  type: "eventPosition";
  eventId: string;
  revision: number;
  suspected: Scope;
  statistics?: Statistics | null;
  accepted?: { proposal: ProposalId; statistics: Statistics }[];
  determined?: ProposalId | null;
}

export interface Proposal {
  type: "eventProposal";
  eventId: string;
  number: number;
  terms: Scope;
  exchanges: string[];
}

export type EventMessage = Position | Proposal | { type: "eventReminder"; eventId: string };

export type LinkageMessage =
  | { type: "routeOrder"; routeId: string; price: number; quantity: number; expiresAt: string }
  | { type: "linkageFiled" | "linkageAppealed"; requestId: string; tradeIds: string[] }
  | { type: "linkageAsked"; tradeIds: string[] };

export interface Part {
  type: "part";
  digest: string;
  number: number;
  count: number;
  data: string;
}

export type Message = { schemaVersion: number; from: string; speaks?: string[] | null } & (
  | EventMessage
  | LinkageMessage
  | Part
  | { type: "hello"; answer?: boolean }
  | { type: "unusable"; cause: string }
);

export type Send = <Fields extends { type: string }>(message: Fields) => Promise<void>;
