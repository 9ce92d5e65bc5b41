// Significant Market Events with one partner. This exchange has no erroneous trades, and accepts whatever leads.
import type { EventMessage, Position, Proposal, ProposalId, Scope, Send, Statistics } from "./messages.js";

interface MarketEvent {
  own: Position;
  theirs?: Position;
  proposals: Proposal[];
}

const NO_TRADES: Statistics = { worstCaseAdjustmentPenalty: 0, contracts: 0, notional: 0, transactions: 0 };
const THRESHOLDS: [keyof Statistics, number][] = [
  ["worstCaseAdjustmentPenalty", 30_000_000],
  ["contracts", 500_000],
  ["notional", 100_000_000],
  ["transactions", 10_000],
];

const events = new Map<string, MarketEvent>();

export async function onEvent(message: EventMessage & { from: string }, send: Send): Promise<void> {
  const { eventId, from } = message;
  const known = events.get(eventId);
  if (message.type === "eventReminder") return known && send(known.own);

  const scope = message.type === "eventPosition" ? message.suspected : message.terms;
  const event = known ?? { own: { type: "eventPosition", eventId, revision: 0, suspected: scope }, proposals: [] };
  events.set(eventId, event);
  if (message.type === "eventProposal") event.proposals.push(message);
  else if (message.revision > (event.theirs?.revision ?? 0)) event.theirs = message;
  if (event.own.determined) return;

  const { own, theirs, proposals } = event;
  const accepted = [...(own.accepted ?? [])];
  const leading = Math.max(0, ...proposals.map(proposal => proposal.number));
  if (leading > (accepted.at(-1)?.proposal.number ?? 0) && accepted.length < 20) {
    accepted.push({ proposal: { number: leading, by: from }, statistics: NO_TRADES });
  }

  // Determine on the last that we accepted, or on an earlier one if the partner has.
  const agreed = theirs?.accepted?.find(
    ({ proposal }) =>
      accepted.some(ours => same(ours.proposal, proposal)) &&
      same(proposal, theirs.determined ?? accepted.at(-1)?.proposal),
  );
  const next = {
    ...own,
    suspected: joined(own.suspected, scope),
    statistics: NO_TRADES,
    accepted,
    determined: agreed?.proposal,
  };
  if (JSON.stringify(next) === JSON.stringify(own)) return;
  await send({ ...next, revision: own.revision + 1 });
  event.own = { ...next, revision: own.revision + 1 };
  if (agreed) console.log(`${eventId} is ${isSignificant(agreed.statistics) ? "" : "not "}significant.`);
}

const same = (one: ProposalId, other?: ProposalId) => one.number === other?.number && one.by === other.by;

function joined(one: Scope, other: Scope): Scope {
  const both = [...new Set([...(one.underlyings ?? []), ...(other.underlyings ?? [])])].toSorted();
  const everyClass = !one.underlyings?.length || !other.underlyings?.length || both.length > 10_000;
  return {
    from: Date.parse(other.from) < Date.parse(one.from) ? other.from : one.from,
    to: Date.parse(other.to) > Date.parse(one.to) ? other.to : one.to,
    underlyings: everyClass ? [] : both,
  };
}

// Every threshold divides 300 million, so the shares are compared over that and nothing is divided.
function isSignificant(total: Statistics): boolean {
  const whole = 300_000_000;
  const shares = THRESHOLDS.map(([name, limit]) => Math.min(total[name], limit) * (whole / limit));
  const sum = shares.reduce((all, share) => all + share);
  return shares[0] === whole || (sum >= 1.5 * whole && Math.max(...shares) >= 0.75 * whole);
}
