import { useEffect, useState } from "preact/hooks";
import type { Instant } from "../api/types";

// Deadlines run on the exchange's clock, which this machine's may not agree with. Only the passing of time is local.
let offsetMs = 0;
const listeners = new Set<(now: number) => void>();

export const now = (): number => Date.now() + offsetMs;

/** The server read its clock after the request was sent, so a countdown errs towards less time left, never more. */
export function setClock(exchangeTime: Instant, askedAt: number): void {
  const [most, least] = [Date.parse(exchangeTime) - askedAt, Date.parse(exchangeTime) - Date.now()];
  if (offsetMs > most || offsetMs < least) {
    offsetMs = most;
    tick();
  }
}

/** The exchange's time, anew each second. */
export function useNow(): number {
  const [, show] = useState(0);
  useEffect(() => {
    listeners.add(show);
    return () => void listeners.delete(show);
  }, []);
  return now();
}

function tick(): void {
  for (const show of listeners) show(now());
}

(function keepTicking() {
  tick();
  setTimeout(keepTicking, 1005 - (now() % 1000));
})();
