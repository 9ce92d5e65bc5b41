import { useEffect, useRef, useState } from "preact/hooks";

export interface Live<T> {
  /** Undefined until the first answer for the current inputs. A later failure leaves it in place. */
  data: T | undefined;
  error: Error | undefined;
  retry: () => void;
}

interface Timing {
  /** Left out, it is read once. */
  everyMs?: number;
  /** Waits for typing to pause. */
  afterMs?: number;
  /** When this changes it is read again, with the last answer left showing meanwhile. */
  version?: unknown;
}

const RETRY_MS = 5000;
const HIDDEN_MS = 15_000;
const refreshers = new Set<() => void>();

/** Has everything live on the page read again, as after a write. */
export function refreshAll(): void {
  for (const refresh of refreshers) refresh();
}

document.addEventListener("visibilitychange", () => document.hidden || refreshAll());

/** Reads something, and keeps it current. An answer is only ever shown beside the inputs that it was asked with. */
export function useLive<T>(read: (signal: AbortSignal) => Promise<T>, inputs: unknown[], timing: Timing = {}): Live<T> {
  const key = JSON.stringify(inputs);
  const [state, setState] = useState<{ key?: string; data?: T; error?: Error }>({});
  const latest = useRef({ read, timing, again: () => {} });
  Object.assign(latest.current, { read, timing });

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
      const every = latest.current.timing.everyMs;
      if (every === undefined) return;

      // A slow answer is asked for less often, to spare an overloaded server.
      const pause = Math.max(every, 2 * (performance.now() - started), document.hidden ? HIDDEN_MS : 0);
      timer = setTimeout(run, outcome.error ? Math.min(pause, RETRY_MS) : pause);
    };
    const refresh = () => void (latest.current.timing.everyMs !== undefined && run());
    latest.current.again = run;
    timer = setTimeout(run, timing.afterMs ?? 0);
    refreshers.add(refresh);
    return () => {
      refreshers.delete(refresh);
      stop();
    };
  }, [key]);

  const version = JSON.stringify(timing.version);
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
