// The files of this folder describe what the desk uses of the API. A test holds them to the OpenAPI document.

/** ISO 8601. Sent without an offset, it is Eastern. */
export type Instant = string;
export type Side = "buy" | "sell";

export interface Page<T> {
  items: T[];
  next: string | null;
}
export interface LogPage<T> {
  items: T[];
  last: number;
  newest: number;
}
export interface Reason {
  paragraph: string;
  text: string;
}
export interface Span {
  from: Instant;
  to: Instant;
}

export type Role = "operator" | "official" | "participant" | "partner";
export interface Official {
  name: string;
  officer: boolean;
  chiefRegulatoryOfficer: boolean;
}
export interface Health {
  exchange: string;
  now: Instant;
}
export interface Identity extends Health {
  role: Role;
  name: string;
  official: Official | null;
}
