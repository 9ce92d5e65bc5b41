using System.Diagnostics;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Calendar;

/// <summary>
/// Section 6 with the exchange's calendar, which has the closures of the settings and those of the engines.
/// </summary>
internal sealed class Rulebook(StorageAccount account, PostTradeSettings settings, TimeProvider clock)
{
    private static readonly RowKey Closures = new("calendar", "closures");

    // How long another instance of the app may go on without a new closure.
    private static readonly TimeSpan Trusted = TimeSpan.FromSeconds(5);

    private readonly Table table = new(account, TableNames.Calendar);
    private readonly Section6 undated = new(settings.Editions, ExchangeCalendar.Standard);
    private volatile Reading? latest;

    /// <summary>The edition of today's trades.</summary>
    public RuleEdition Edition => settings.Editions.On(EasternTime.DateOf(clock.GetUtcNow()));

    public MarketEventRules MarketEvents => undated.MarketEvents;

    public RuleEdition EditionOf(TradeRecord record) => settings.Editions.KeptFor(record).For(record.Trade);

    /// <inheritdoc cref="Section6.SpanFor"/>
    public TapeSpan SpanFor(Trade trade) => undated.SpanFor(trade);

    public async ValueTask<Section6> CurrentAsync(CancellationToken ct) =>
        latest is { } known && Stopwatch.GetElapsedTime(known.At) < Trusted
            ? known.Rules
            : Keep((await table.FindAsync<List<DateOnly>>(Closures, ct))?.Value ?? []);

    public async Task CloseAsync(IReadOnlyList<DateOnly> days, CancellationToken ct) =>
        Keep((await table.ChangeAsync<List<DateOnly>>(
            Closures,
            known => days.Except(known ?? []).Any() ? [.. days.Union(known ?? []).Order()] : known,
            ct)) ?? []);

    private Section6 Keep(List<DateOnly> closures)
    {
        // A closure is never taken back, so a slow read cannot undo one.
        List<DateOnly> all = [.. closures.Union(latest?.Closures ?? settings.SpecialClosures)];
        var rules = new Section6(settings.Editions, new ExchangeCalendar(all), settings.LimitStateBarsReview);
        latest = new Reading(rules, all, Stopwatch.GetTimestamp());
        return rules;
    }

    private sealed record Reading(Section6 Rules, IReadOnlyList<DateOnly> Closures, long At);
}
