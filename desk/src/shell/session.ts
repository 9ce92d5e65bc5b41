import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { actAs, api, Refusal } from "../api/client";
import type { Identity } from "../api/schema";
import { setClock } from "./clock";

export interface Session {
  exchange: string;
  identity: Identity | null;
}

export const SessionContext = createContext<Session>({ exchange: "", identity: null });

export interface Rights {
  signedIn: boolean;
  staff: boolean;
  party: boolean;
  participant: boolean;
  official: boolean;
  officer: boolean;
  operator: boolean;
}

/** What to offer. It is the server that decides what is allowed. */
export function useRights(): Rights {
  const { identity } = useContext(SessionContext);
  const [official, operator] = [identity?.role === "official", identity?.role === "operator"];
  return {
    signedIn: identity !== null,
    staff: official || operator,
    party: identity !== null && !official && !operator,
    participant: identity?.role === "participant",
    official,
    officer: identity?.official?.officer ?? false,
    operator,
  };
}

/** Asks who is signed in, and sets the clock by the answer. */
export async function readSession(signal: AbortSignal): Promise<Session> {
  const askedAt = Date.now();
  const identity = await api("GET /me", {}, { signal }).catch((error: unknown) => {
    if (error instanceof Refusal && error.status === 401) return null;
    throw error;
  });
  const { exchange, now } = identity ?? (await api("GET /health", {}, { signal }));
  setClock(now, askedAt);
  actAs(identity);
  return { exchange, identity };
}
