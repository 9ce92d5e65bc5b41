import type { Instant } from "../api/types";

const timeZone = "America/New_York";
const timeFormat = new Intl.DateTimeFormat("en-US", { timeZone, hourCycle: "h23", timeStyle: "medium" });
const calendar = new Intl.DateTimeFormat("en-US", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" });
const dayName = new Intl.DateTimeFormat("en-US", { timeZone, weekday: "short", month: "short", day: "numeric" });
const prices = new Intl.NumberFormat("en-US", {
  minimumFractionDigits: 2,
  maximumFractionDigits: 4,
  useGrouping: false,
});
const counts = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

export const NONE = "–";

export const millis = (at: Instant | number): number => (typeof at === "number" ? at : Date.parse(at));
export const time = (at: Instant | number): string => timeFormat.format(millis(at));
export const exactTime = (at: Instant | number): string => `${time(at)}.${pad(Math.floor(millis(at)) % 1000, 3)}`;
export const day = (at: Instant | number): string => dayName.format(millis(at)).replace(",", "");
export const price = (value: number | null | undefined): string => (value == null ? NONE : prices.format(value));
export const count = (value: number): string => counts.format(value);
export const dollars = (value: number): string => `$${counts.format(value)}`;
export const plural = (value: number, noun: string): string => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** The Eastern date, as 2026-03-02. */
export function isoDate(at: Instant | number): string {
  const [month, date, year] = calendar.format(millis(at)).split("/");
  return `${year}-${month}-${date}`;
}

/** The time, with its day unless that is today. */
export function when(at: Instant, now: number): string {
  return isoDate(at) === isoDate(now) ? time(at) : `${day(at)}, ${time(at)}`;
}

export function duration(ms: number): string {
  const seconds = Math.floor(Math.abs(ms) / 1000);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (hours >= 48) return `${Math.floor(hours / 24)}d ${hours % 24}h`;
  return hours > 0 ? `${hours}h ${pad(minutes, 2)}m` : `${minutes}m ${pad(seconds % 60, 2)}s`;
}

export interface SeriesParts {
  root: string;
  expiration: string;
  right: "call" | "put";
  strike: number;
}

export function seriesParts(symbol: string): SeriesParts {
  const tail = symbol.slice(-15);
  return {
    root: symbol.slice(0, -15),
    expiration: `${MONTHS[Number(tail.slice(2, 4)) - 1]} ${Number(tail.slice(4, 6))} ’${tail.slice(0, 2)}`,
    right: tail[6] === "C" ? "call" : "put",
    strike: Number(tail.slice(7)) / 1000,
  };
}

/** XYZ270115C00050000 as XYZ Jan 15 ’27 50 call. */
export function series(symbol: string): string {
  const { root, expiration, strike, right } = seriesParts(symbol);
  return `${root} ${expiration} ${strike} ${right}`;
}

/** brokerDealer as "Broker dealer". */
export function sentenceCase(name: string): string {
  const words = name.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** Null for anything but dollars to four places at most. "2,50" is refused, since it could be read two ways. */
export function readPrice(text: string): number | null {
  const digits = text.trim().replace(/^\$/, "");
  return /^(\d{1,6}(\.\d{0,4})?|\.\d{1,4})$/.test(digits) ? Number(digits) : null;
}

function pad(value: number, digits: number): string {
  return String(value).padStart(digits, "0");
}
