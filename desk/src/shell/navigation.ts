import { useEffect, useState } from "preact/hooks";
import type { CaseKind } from "../api/schema";

export interface Address {
  path: string[];
  query: URLSearchParams;
}

/** An address within the desk. It is all in the fragment, so every page can be bookmarked and none is logged. */
export function to(path: string[], query: Record<string, string | null | undefined> = {}): string {
  const given = new URLSearchParams(Object.entries(query).filter((entry): entry is [string, string] => !!entry[1]));
  return `#/${path.map(encodeURIComponent).join("/")}${given.size > 0 ? `?${given}` : ""}`;
}

export const toTrade = (tradeId: string): string => to(["trades", tradeId]);

/** An event's own case opens on the event's page. One for trades that reached it late, ID.DIGEST, is a case like any other. */
export function toCase(id: string, kind?: CaseKind): string {
  return to([kind === "marketEvent" && !id.includes(".") ? "events" : "cases", id]);
}

export function go(address: string): void {
  location.hash = address;
}

export function useAddress(): Address {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
  const [path = "", query] = hash.replace(/^#\/?/, "").split("?");
  return { path: path.split("/").map(decoded), query: new URLSearchParams(query) };
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
