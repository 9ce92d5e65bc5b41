import type { ComponentChildren } from "preact";
import type { Instant } from "../api/types";
import { useNow } from "../shell/clock";
import { duration, millis, NONE, when } from "../text/format";

const SOON_MS = 5 * 60_000;

/** The time left on the exchange's clock. */
export function Countdown({ to }: { to: Instant | null }) {
  const now = useNow();
  if (!to) return <span class="muted">{NONE}</span>;
  const left = millis(to) - now;
  return (
    <span class={`countdown ${toneOf(left)}`} title={`${when(to, now)} ET`}>
      {duration(left)}
      {left < 0 && " over"}
    </span>
  );
}

function toneOf(leftMs: number): string {
  if (leftMs < 0) return "bad";
  return leftMs < SOON_MS ? "warn" : "";
}

/** Shows its children until a deadline has passed. */
export function Until({ at, then, children }: { at: Instant; then?: ComponentChildren; children: ComponentChildren }) {
  return <>{useNow() <= millis(at) ? children : then}</>;
}
