import { to } from "../shell/navigation";
import { useOwnState } from "./state";

/** Tells a participant, on whatever page it has open, that it is blocked. */
export function BlockedBanner() {
  const engines = useOwnState().data ?? [];
  if (!engines.some(each => each.blocked)) return null;
  const where = engines.every(each => each.blocked) ? "" : " for some engines";
  return (
    <p class="note bad blocked" role="alert">
      The kill switch is on{where}. Your orders and quotes are rejected until the exchange’s staff allow re-entry.
      <a href={to(["kill-switch"])}>Details</a>
    </p>
  );
}
