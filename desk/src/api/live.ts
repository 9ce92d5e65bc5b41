import { useEffect, useRef, useState } from "preact/hooks";

export interface Live<T> {
  /** Undefined until the first answer for the current inputs. A later failure leaves it in place. */
  data: T | undefined;
  error: Error | undefined;
  retry: () => void;
}

interface Pace {
  /** Left out, it is read once. */
  everyMs?: number;
  /** Waits for typing to pause. */
  afterMs?: number;
  /** When this changes it is read again, with the last answer left showing meanwhile. */
  version?: unknown;
}

const RETRY_MS = 5000;
const HIDDEN_MS = 15_000;
const watchers = new Set<() => void>();

/** Has everything live on the page read again, as after a write. */
export function refreshAll(): void {
  for (const refresh of watchers) refresh();
}

document.addEventListener("visibilitychange", () => document.hidden || refreshAll());

/** Reads something, and keeps it current. An answer is only ever shown beside the inputs that it was asked with. */
export function useLive<T>(read: (signal: AbortSignal) => Promise<T>, inputs: unknown[], pace: Pace = {}): Live<T> {
  const key = JSON.stringify(inputs);
  const [state, setState] = useState<{ key?: string; data?: T; error?: Error }>({});
  const latest = useRef({ read, pace, again: () => {} });
  Object.assign(latest.current, { read, pace });

  useEffect(() => {
    let timer = 0;
    let attempt = new AbortController();
    const stop = () => {
      clearTimeout(timer);
      attempt.abort();
    };
    const run = async () => {
      stop();
      attempt = new AbortController();
      const { signal } = attempt;
      const started = performance.now();
      const outcome = await latest.current.read(signal).then(
        data => ({ data, error: undefined }),
        (error: Error) => ({ error }),
      );
      if (signal.aborted) return;
      setState(before => ({ ...(before.key === key ? before : {}), key, ...outcome }));
      const every = latest.current.pace.everyMs;
      if (every === undefined) return;

      // A slow answer is asked for less often, so that a struggling server is not made to struggle more.
      const pause = Math.max(every, 2 * (performance.now() - started), document.hidden ? HIDDEN_MS : 0);
      timer = setTimeout(run, outcome.error ? Math.min(pause, RETRY_MS) : pause);
    };
    const refresh = () => void (latest.current.pace.everyMs !== undefined && run());
    latest.current.again = run;
    timer = setTimeout(run, pace.afterMs ?? 0);
    watchers.add(refresh);
    return () => {
      watchers.delete(refresh);
      stop();
    };
  }, [key]);

  const version = JSON.stringify(pace.version);
  const readAt = useRef(version);
  useEffect(() => {
    if (readAt.current !== version) latest.current.again();
    readAt.current = version;
  }, [version]);

  const current = state.key === key ? state : {};
  return { data: current.data, error: current.error, retry: () => latest.current.again() };
}

export interface Action {
  busy: boolean;
  error: Error | undefined;
  run: (act: () => Promise<unknown>) => void;
}

/** Runs one write at a time, and keeps its refusal to be shown. */
export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: Error }>({ busy: false });
  const running = useRef(false);
  const run = async (act: () => Promise<unknown>) => {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    try {
      await act();
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: error instanceof Error ? error : new Error(String(error)) });
    }

    running.current = false;
    refreshAll();
  };
  return { busy: state.busy, error: state.error, run };
}
