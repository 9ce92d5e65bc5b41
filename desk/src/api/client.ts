import type { Answer, Body, OnlyKnown, Parameters, Route } from "./routes";
import type { Identity } from "./schema";

interface Options {
  signal?: AbortSignal;
  key?: string;
}

/** The body may be left out only if the route takes none. */
type OptionsOf<R extends Route, Given> = [Body<R>] extends [never]
  ? [options?: Options & { body?: never }]
  : [options: Options & { body: Given & OnlyKnown<Given, Body<R>> }];

/** A refusal with the server's own words, or with status 0 no answer at all. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const TIMEOUT_MS = 120_000;

// A write that got no answer keeps its Idempotency-Key, so that sending it again cannot file twice.
const unanswered = new Map<string, string>();
let actingAs = "nobody";

/** The server refuses a write if the browser's session has meanwhile become somebody else's. */
export function actAs(identity: Identity | null): void {
  actingAs = identity ? encodeURIComponent(`${identity.role}:${identity.name}`) : "nobody";
}

/** Calls the API. The compiler holds the route, the parameters, the body and the answer to the OpenAPI document. */
export function api<R extends Route, GivenParameters extends Parameters<R>, GivenBody extends Body<R>>(
  route: R,
  parameters: GivenParameters & OnlyKnown<GivenParameters, Parameters<R>>,
  ...options: OptionsOf<R, GivenBody>
): Promise<Answer<R>>;
export async function api(
  route: string,
  parameters: Record<string, string | number | null | undefined>,
  { body, signal, key }: Options & { body?: unknown } = {},
): Promise<unknown> {
  const [method = "", template = ""] = route.split(" ");
  const url = address(template, parameters);
  const payload = body instanceof Blob || body === undefined ? body : JSON.stringify(body);
  const headers: Record<string, string> = { "NomCloud-Desk": actingAs };
  const write = typeof payload === "string" && !signal ? url + payload : null;
  if (key !== undefined) headers.Authorization = `Bearer ${key}`;
  if (typeof payload === "string") headers["Content-Type"] = "application/json";
  if (write) {
    headers["Idempotency-Key"] = unanswered.get(write) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
    unanswered.set(write, headers["Idempotency-Key"]);
  }

  const signals = [AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])];
  const { response, answer } = await send(url, {
    method,
    headers,
    body: payload,
    signal: AbortSignal.any(signals),
  });
  if (write && response.status < 500) unanswered.delete(write);
  if (!response.ok) throw new Refusal(response.status, detailOf(answer) ?? `The server answered ${response.status}.`);
  return answer;
}

export function save(file: Blob, name: string): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function send(url: string, request: RequestInit): Promise<{ response: Response; answer: unknown }> {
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
