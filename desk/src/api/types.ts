// Names for what the OpenAPI document describes without naming it.
import type { Determination, LogPageOfNotice, PageOfTradeView, ReviewKind, RulingView } from "./schema";

/** ISO 8601. Sent without an offset, it is Eastern. */
export type Instant = string;

export type Page<T> = Omit<PageOfTradeView, "items"> & { items: T[] };
export type LogPage<T> = Omit<LogPageOfNotice, "items"> & { items: T[] };

/** The kinds of review that a party may ask for. */
export type FilingKind = Extract<ReviewKind, "obvious" | "catastrophic" | "erroneousPrint" | "erroneousQuote">;

/** What a trade got in a ruling, or would get in a preview. */
export type Result = RulingView | Determination;
