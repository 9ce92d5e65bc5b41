// Calls that the compiler must refuse. This file is type-checked with the desk, and never run.
import { api } from "../src/api/client";

const span = { root: "XYZ", from: "10:00", to: "10:01" };
const rangeWithUnknownField = { ...span, lowestPrice: 1 };
const queryWithUnknownName = { date: "2026-03-02", symbol: "XYZ" };
const pricesWithUnknownField = [{ theoreticalPrice: 1, trade: "XYZ-20260302-1" }];

export async function accepted(): Promise<string> {
  await api("GET /trades", { date: "2026-03-02", limit: 10, after: null });
  await api("POST /cases/{id}/prices", { id: "F-1" }, { body: { prices: [{ theoreticalPrice: 1 }] } });
  return (await api("POST /filings", {}, { body: { range: span } })).id;
}

export async function refused(): Promise<unknown> {
  // @ts-expect-error There is no such route.
  await api("PUT /filings", {});
  // @ts-expect-error The path's parameter is missing.
  await api("GET /cases/{id}", {});
  // @ts-expect-error The query has no such parameter.
  await api("GET /trades", queryWithUnknownName);
  // @ts-expect-error The route has no parameters.
  await api("GET /me", { limit: 1 });
  // @ts-expect-error The body is missing.
  await api("POST /appeals", {});
  // @ts-expect-error A required field is missing.
  await api("POST /appeals", {}, { body: { caseId: "F-1" } });
  // @ts-expect-error The route takes no body.
  await api("POST /agreements/{id}/refusal", { id: "A-1" }, { body: { note: "" } });
  // @ts-expect-error The value is not one of the choices.
  await api("POST /filings", {}, { body: { side: "both" } });
  // @ts-expect-error A nested object has an unknown field.
  await api("POST /filings", {}, { body: { range: rangeWithUnknownField } });
  // @ts-expect-error An item of a list has an unknown field.
  await api("POST /cases/{id}/prices", { id: "F-1" }, { body: { prices: pricesWithUnknownField } });
  // @ts-expect-error The answer has no such field.
  return (await api("GET /me", {})).firm;
}
