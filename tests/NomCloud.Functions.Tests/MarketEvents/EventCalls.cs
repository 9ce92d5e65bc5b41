using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.MarketEvents;

internal static class EventCalls
{
    /// <summary>Enough for §6(e)(1)(A) by itself.</summary>
    public static readonly EventStatistics Huge = new(30_000_000, 333_334, 1_000_000, 400);

    /// <summary>Opens an event over the morning so far in the scenario's class.</summary>
    public static async Task<MarketEventView> SuspectAsync(this Scenario day)
    {
        var scope = new EventScope(EasternTime.At(day.Day, new TimeOnly(10, 0)), day.Exchange.Now)
        {
            Underlyings = [day.Underlying],
        };
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(30));
        return await day.Official.PostAsync<MarketEventView>("/market-events", scope);
    }

    public static Task<MarketEventView> ProposeAsync(this Scenario day, MarketEventView market, object? terms = null) =>
        day.Official.PostAsync<MarketEventView>($"/market-events/{market.Id}/proposals", terms ?? market.Suspected);

    public static Task<MarketEventView> UntilAsync(
        this Scenario day, MarketEventView market, Func<MarketEventView, bool> holds) =>
        Eventually.ReadAsync(() => day.Official.GetAsync<MarketEventView>($"/market-events/{market.Id}"), holds);

    /// <summary>An event that an earlier test has left open goes on reminding whoever is a partner.</summary>
    public static bool IsToday(this Scenario day, EventMessage message) => message.EventId.Day == day.Day;

    /// <summary>A partner's position, in which it accepts what is on the table.</summary>
    public static EventPosition Accepting(
        this MarketEventView market, EventStatistics statistics, long revision = 10) =>
        market.Reporting(statistics, revision) with { Accepted = [new(market.Proposal!.Id, statistics)] };

    public static EventPosition Reporting(this MarketEventView market, EventStatistics statistics, long revision = 1) =>
        new(MarketEventId.Parse(market.Id), revision, market.Suspected) { Statistics = statistics };
}
