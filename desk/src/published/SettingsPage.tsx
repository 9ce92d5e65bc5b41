import { api } from "../api/client";
import { useLive } from "../api/live";
import type { PublishedSettings } from "../api/schema";
import { Choice, useInput } from "../components/Form";
import { Empty, Loaded } from "../components/Loaded";
import { Facts, Heading, Panel } from "../components/Panel";
import { count, price, sentenceCase } from "../text/format";

const NAMES: Record<string, string> = {
  validWidth: "Valid Width NBBO, by the bid",
  definedRange: "Defined range of the opening",
  atrAmount: "Acceptable Trade Range, by reference price",
  atrPostingMs: "Posting Period (ms)",
  atrIterations: "Posting Periods allowed",
  maxMarketSpread: "Widest spread for a market order",
  openAfterAwayQuotes: "Away quotes needed to open without a trade",
  openAfterSeconds: "Wait before opening without a trade (s)",
  cancelTimerSeconds: "Unopened orders returned after (s)",
  imbalanceStart: "Imbalance indicators begin (ET)",
  imbalanceIntervalMs: "Imbalance indicator interval (ms)",
  imbalanceNewsOnly: "Imbalance indicators are not repeated while nothing would pair",
  defaultPeriodMs: "Default risk period (ms)",
  defaultVolume: "Default volume threshold (contracts)",
  purgeQuotesAtHalt: "A halt purges quotes",
  lateClose: "Trades until 16:15",
  index: "Index option",
};
const PRICES = ["validWidth", "definedRange", "atrAmount", "maxMarketSpread"];

export function SettingsPage() {
  const live = useLive(signal => api("GET /desk/settings", {}, { signal }), []);
  return (
    <div class="narrow-page">
      <Heading title="Published settings" />
      <Loaded live={live}>{settings => <Settings settings={settings} />}</Loaded>
    </div>
  );
}

function Settings({ settings }: { settings: PublishedSettings }) {
  const classes = Object.fromEntries(settings.classes.flatMap(({ answer }) => Object.entries(answer ?? {})));
  const names = Object.keys(classes).sort();
  const chosen = useInput(names[0] ?? "");
  const picker = names.length > 0 && (
    <Choice aria-label="Underlying" options={Object.fromEntries(names.map(name => [name, name]))} {...chosen} />
  );
  return (
    <div class="stack">
      {settings.classes.map(
        ({ engine, fault }) =>
          fault && (
            <p key={engine} class="note bad" role="alert">
              {fault} Its classes are not shown.
            </p>
          ),
      )}
      <Panel title="Opening and risk protections" tools={picker}>
        {names.length === 0 ? (
          <Empty>No class is listed.</Empty>
        ) : (
          <Facts
            items={Object.entries(classes[chosen.value] ?? {}).map(([name, value]) => [
              NAMES[name] ?? sentenceCase(name),
              shown(name, value),
            ])}
          />
        )}
      </Panel>
      <Panel title="Review of erroneous trades">
        <Facts
          items={[
            ["Text of the rule", settings.edition],
            ["A Limit or Straddle State bars review", shown("", settings.limitStateBarsReview)],
            ["An Official confirms every ruling", shown("", settings.confirmRulings)],
          ]}
        />
      </Panel>
    </div>
  );
}

function shown(name: string, value: unknown) {
  if (Array.isArray(value)) {
    return (
      <ul class="price-table">
        {value.map((row: { from: number; amount: number }) => (
          <li key={row.from}>
            {price(row.amount)} <span class="muted">from {price(row.from)}</span>
          </li>
        ))}
      </ul>
    );
  }

  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "number") return PRICES.includes(name) ? price(value) : count(value);
  return sentenceCase(String(value));
}
