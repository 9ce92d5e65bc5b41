import { useEffect, useState } from "preact/hooks";
import type { Instant } from "../api/types";

// Deadlines run on the exchange's clock, which this machine's may not agree with. Only the passing of time is local.
let ahead = 0;
const faces = new Set<(now: number) => void>();

export const now = (): number => Date.now() + ahead;

/** The server read its clock after the request was sent, so a countdown errs towards less time left, never more. */
export function setClock(exchangeTime: Instant, askedAt: number): void {
  const [most, least] = [Date.parse(exchangeTime) - askedAt, Date.parse(exchangeTime) - Date.now()];
  if (ahead > most || ahead < least) {
    ahead = most;
    tick();
  }
}

/** The exchange's time, anew each second. */
export function useNow(): number {
  const [, show] = useState(0);
  useEffect(() => {
    faces.add(show);
    return () => void faces.delete(show);
  }, []);
  return now();
}

function tick(): void {
  for (const show of faces) show(now());
}

(function keepTicking() {
  tick();
  setTimeout(keepTicking, 1005 - (now() % 1000));
})();
