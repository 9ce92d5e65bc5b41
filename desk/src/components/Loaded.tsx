import type { ComponentChildren } from "preact";
import { Refusal } from "../api/client";
import type { Live } from "../api/live";

/** Shows what was read; until then that it is loading, or why it could not be read. */
export function Loaded<T>({ live, children }: { live: Live<T>; children: (data: T) => ComponentChildren }) {
  const { data, error } = live;
  const silent = error instanceof Refusal && error.status === 0;
  return (
    <>
      {error && (data === undefined || !silent) && (
        <p class="note bad" role="alert">
          {error.message}
          {data !== undefined && " What you see may be out of date."}
          <button type="button" onClick={live.retry}>
            Try again
          </button>
        </p>
      )}
      {data !== undefined
        ? children(data)
        : !error && (
            <p class="loading" role="status">
              Loading…
            </p>
          )}
    </>
  );
}

export function Empty({ children }: { children: ComponentChildren }) {
  return <p class="empty">{children}</p>;
}

export function Failure({ of }: { of: Error | undefined }) {
  return of ? (
    <p class="note bad" role="alert">
      {of.message}
    </p>
  ) : null;
}
