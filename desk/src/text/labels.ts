import type { Capacity, CaseKind, CaseView, ReviewKind, TradeStatus, WaitingFor } from "../api/schema";
import type { FilingKind, Result } from "../api/types";
import { sentenceCase, when } from "./format";

export type Tone = "plain" | "quiet" | "action" | "good" | "warn" | "bad";
export type Label = readonly [text: string, tone: Tone];

export const WAITS: Record<WaitingFor, Label> = {
  review: ["The platform’s review", "plain"],
  officialPrice: ["An Official’s price", "action"],
  confirmation: ["An Official’s confirmation", "action"],
  panel: ["A panel to be seated", "action"],
  council: ["The panel’s decision", "action"],
  eventTerms: ["The event’s terms", "action"],
  counterparty: ["The other party", "plain"],
  marketEvent: ["A market event", "warn"],
  executingExchange: ["The executing exchange", "plain"],
  underlyingNotice: ["The underlying market’s notice", "plain"],
  tape: ["The quote tape", "plain"],
  trades: ["Trades to arrive", "plain"],
  appeal: ["An appeal", "plain"],
  appealWindow: ["The time to appeal", "quiet"],
  nothing: ["Closed", "quiet"],
};

export const OUTCOMES: Record<Result["outcome"], Label> = {
  stands: ["Stands", "plain"],
  adjusted: ["Adjusted", "good"],
  nullified: ["Nullified", "bad"],
  untimely: ["Untimely", "quiet"],
  barred: ["Barred", "quiet"],
  needsTheoreticalPrice: ["Needs an Official’s price", "action"],
};

export const STATUSES: Record<TradeStatus, Label> = {
  executed: ["Executed", "quiet"],
  underReview: ["Under review", "action"],
  adjusted: OUTCOMES.adjusted,
  nullified: OUTCOMES.nullified,
};

export const FILING_KINDS: Record<FilingKind, string> = {
  obvious: "Obvious Error",
  catastrophic: "Catastrophic Error",
  erroneousPrint: "Erroneous print",
  erroneousQuote: "Erroneous quote",
};

export const REVIEW_KINDS: Record<ReviewKind, string> = {
  ...FILING_KINDS,
  ownMotion: "Own motion",
  mutualAgreement: "Mutual agreement",
  halt: "Trading halt",
  significantMarketEvent: "Significant Market Event",
  linkage: "Linkage trade",
};

const CASE_KINDS: Record<CaseKind, string> = {
  filing: "Filing",
  ownMotion: "Own motion",
  agreement: "Mutual agreement",
  halt: "Trades in a halt",
  appeal: "Appeal",
  marketEvent: "Market event",
  linkage: "Linkage ruling or appeal",
};

const CAPACITIES: Partial<Record<Capacity, string>> = { brokerDealer: "Broker-dealer", marketMaker: "Market Maker" };

export const capacity = (name: Capacity): string => CAPACITIES[name] ?? sentenceCase(name);
export const needsOfficial = (caseView: CaseView): boolean =>
  WAITS[caseView.waitingFor][1] === "action" || caseView.tally.flagged > 0 || !!caseView.toChase;

/** The platform's own sentences as the desk writes times and waits. It is not for what a person typed. */
export function displayText(text: string, now: number): string {
  const waits: Record<string, Label | undefined> = WAITS;
  return text
    .replace(/\d{4}-\d\d-\d\dT[\d:.]+-0[45]:00/g, at => when(at, now))
    .replace(/(\d\d:\d\d:\d\d\.\d{3})\d+/g, "$1")
    .replace(/^Waiting for (\w+)\./, (all, name: string) => {
      const words = waits[name]?.[0];
      return words ? `Waiting for ${lowered(words)}.` : all;
    });
}

export const lowered = (words: string): string => words.charAt(0).toLowerCase() + words.slice(1);

export function caseTitle({ kind, claim }: CaseView): string {
  return kind === "filing" && claim?.kind ? REVIEW_KINDS[claim.kind] : CASE_KINDS[kind];
}
