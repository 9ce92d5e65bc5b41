import { api } from "../api/client";
import { type Live, useLive } from "../api/live";
import type { LockedOutMaker } from "../api/schema";

export interface EngineState {
  engine: string;
  blocked: boolean;
  /** Why the engine could not be asked. Whether it blocks the participant is then unknown. */
  fault: string | null;
}

export const isKillSwitch = ({ reason }: LockedOutMaker): boolean => reason === "killSwitch";

/** Whether the participant that is signed in is blocked, on each engine. */
export function useOwnState(): Live<EngineState[]> {
  return useLive(
    async signal =>
      (await api("GET /desk/lockouts", {}, { signal })).items.map(({ engine, answer, fault }) => ({
        engine,
        blocked: answer?.some(isKillSwitch) ?? false,
        fault,
      })),
    [],
    { everyMs: 5000 },
  );
}
