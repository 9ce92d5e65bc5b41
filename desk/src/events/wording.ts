import type { EventScope, ExchangeView, MarketEventView, NullificationCriterion, ReferenceTime } from "../api/schema";
import { series, time } from "../text/format";
import type { Label } from "../text/labels";

export const STAGES: Record<MarketEventView["stage"], Label> = {
  suspected: ["Suspected", "warn"],
  ruling: ["Significant, being ruled on", "action"],
  ruled: ["Significant, ruled on", "good"],
  notSignificant: ["Not significant", "quiet"],
  merged: ["Part of another event", "quiet"],
};

export const STATES: Record<ExchangeView["state"], Label> = {
  awaited: ["Awaited", "warn"],
  reported: ["Reported", "plain"],
  accepted: ["Accepted", "good"],
  silent: ["Silent", "bad"],
  leftOut: ["Left out", "quiet"],
};

export const period = ({ from, to }: EventScope): string => `${time(from)} through ${time(to)}`;
export const classes = (underlyings: string[]): string => underlyings.join(", ") || "Every class";
export const readClasses = (text: string): string[] =>
  text
    .toUpperCase()
    .split(/[\s,;]+/)
    .filter(Boolean);

export function referenceTime({ at, underlying, series: symbol }: ReferenceTime): string {
  return `${time(at)} for ${symbol ? series(symbol) : (underlying ?? "every class")}`;
}

export function criterion({ side, underlyings = [], from, to }: NullificationCriterion): string {
  return [
    side ? `Erroneous ${side}s` : "All trades",
    underlyings.length > 0 && `in ${classes(underlyings)}`,
    from && `from ${time(from)}`,
    to && `through ${time(to)}`,
  ]
    .filter(Boolean)
    .join(" ");
}
