import type { Identity } from "./common";
import type { Routes } from "./routes";

type Route = keyof Routes;
type Names<R extends string> = R extends `${string}{${infer Name}}${infer Rest}` ? Name | Names<Rest> : never;
type Parameters<R extends Route> = Record<Names<R>, string> &
  Partial<Record<Routes[R]["query"], string | number | null>>;
interface Options<R extends Route> {
  body?: Routes[R]["body"];
  signal?: AbortSignal;
  key?: string;
}

/** A refusal with the server's own words, or with status 0 no answer at all. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const PATIENCE_MS = 120_000;

// A write whose fate is unknown keeps its Idempotency-Key, so that sending it again cannot file twice.
const unanswered = new Map<string, string>();
let actingAs = "nobody";

/** The server refuses a write if the browser's session has meanwhile become somebody else's. */
export function actAs(identity: Identity | null): void {
  actingAs = identity ? encodeURIComponent(`${identity.role}:${identity.name}`) : "nobody";
}

export async function api<R extends Route>(
  route: R,
  parameters: Parameters<R>,
  { body, signal, key }: Options<R> = {},
): Promise<Routes[R]["answer"]> {
  const [method = "", template = ""] = route.split(" ");
  const url = address(template, parameters);
  const content: unknown = body;
  const payload = content instanceof Blob || content === undefined ? content : JSON.stringify(content);
  const headers: Record<string, string> = { "NomCloud-Desk": actingAs };
  const write = typeof payload === "string" && !signal ? url + payload : null;
  if (key !== undefined) headers["Authorization"] = `Bearer ${key}`;
  if (typeof payload === "string") headers["Content-Type"] = "application/json";
  if (write) {
    headers["Idempotency-Key"] = unanswered.get(write) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
    unanswered.set(write, headers["Idempotency-Key"]);
  }

  const signals = [AbortSignal.timeout(PATIENCE_MS), ...(signal ? [signal] : [])];
  const { response, answer } = await exchange(url, {
    method,
    headers,
    body: payload,
    signal: AbortSignal.any(signals),
  });
  if (write && response.status < 500) unanswered.delete(write);
  if (!response.ok) throw new Refusal(response.status, detailOf(answer) ?? `The server answered ${response.status}.`);
  return answer as Routes[R]["answer"];
}

export function save(file: Blob, name: string): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function exchange(url: string, request: RequestInit): Promise<{ response: Response; answer: unknown }> {
  try {
    const response = await fetch(url, request);
    const isJson = response.headers.get("Content-Type")?.includes("json");
    return { response, answer: await (isJson ? response.json() : response.blob()) };
  } catch {
    throw new Refusal(0, "The exchange is not answering.");
  }
}

function address(template: string, parameters: Record<string, string | number | null | undefined>): string {
  const path = template.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(parameters[name] ?? ""));
  const query = new URLSearchParams(
    Object.entries(parameters)
      .filter(([name, value]) => (value ?? "") !== "" && !template.includes(`{${name}}`))
      .map(([name, value]) => [name, String(value)]),
  );
  return query.size > 0 ? `${path}?${query}` : path;
}

function detailOf(problem: unknown): string | null {
  return problem && typeof problem === "object" && "detail" in problem ? String(problem.detail) : null;
}
