using System.Globalization;

namespace NomCloud.Rules.Tests.MarketEvents;

/// <summary>Seeded runs of three to five exchanges. NOMCLOUD_EVENT_RUNS sets how many are played.</summary>
public sealed class RandomRunTests
{
    private static readonly int Count =
        int.Parse(Environment.GetEnvironmentVariable("NOMCLOUD_EVENT_RUNS") ?? "150", CultureInfo.InvariantCulture);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Once_the_messages_flow_again_all_agree_or_know_that_they_differ(bool separate)
    {
        HashSet<string> seen = [];
        foreach (var seed in Enumerable.Range(0, Count))
        {
            var run = new Exchanges(seed, separate);
            run.PlayBadly();

            Assert.True(run.Settle(), $"Seed {seed}: an event never ends.");

            var faults = run.Days.SelectMany(day => Faults(run, day)).ToList();
            Assert.True(faults is [], $"Seed {seed}:\n{string.Join('\n', faults)}");
            seen.UnionWith(run.Days.SelectMany(day => day.Events.Select(market => Fate(day, market))));
        }

        Assert.Equal(
            separate ? ["agreed", "differs", "merged"] : ["agreed", "differs"], seen.Order(StringComparer.Ordinal));
    }

    private static string Fate(MarketDay day, MarketEvent market) => market.Determination is null ? "merged"
        : day.DifferencesFrom(market, Exchanges.Rules) is [] ? "agreed"
        : "differs";

    private static IEnumerable<string> Faults(Exchanges run, MarketDay day)
    {
        var determined = day.Events.Where(market => market.Determination is not null).ToList();
        var unheard = run.Suspicions.Where(scope => !run.Days.Any(each => each.Events.Any(
                market => market.Determination is not null && market.Own.Suspected.Holds(scope)))
            || !day.Events.Any(market => market.Own.Suspected.Holds(scope)));
        foreach (var scope in unheard)
        {
            yield return $"{day.Exchange}: {scope.InWords()} was never considered.";
        }

        foreach (var (ours, other) in determined.SelectMany(_ => run.Days, (ours, other) => (ours, other)))
        {
            var theirs = other.Events.Single(market => market.Name == ours.Name);
            var known = day.DifferencesFrom(ours, Exchanges.Rules)
                .Where(each => each.Exchanges.Contains(other.Exchange));
            var fault = (theirs.Determination, ours.OnTheTable!.Exchanges.Contains(other.Exchange)) switch
            {
                var (made, _) when made == ours.Determination => null,
                _ when !run.LeftAnyOut => "is not agreed, though nobody was left out",
                (null, false) => theirs.Positions.Any(each => each.Determined == ours.Determination!.Proposal)
                    ? null
                    : "is not known to have been determined",
                (null, true) => "was accepted, and never determined",
                _ =>
                    known.Any(each => each.Event == ours.Name && each.Proposal is not null) ? null : "differs unawares",
            };
            if (fault is not null)
            {
                yield return $"{day.Exchange} and {other.Exchange}: {ours.Name} {fault}.";
            }
        }

        var apart =
            from ours in determined
            from other in run.Days
            from theirs in other.Events
            where theirs.Determination is not null && theirs.Name != ours.Name
            where theirs.OnTheTable!.Terms.Overlaps(ours.OnTheTable!.Terms)
                && !theirs.OnTheTable.Exchanges.Contains(day.Exchange)
                && !ours.OnTheTable.Exchanges.Contains(other.Exchange)
            where other.Exchange != day.Exchange && !day.DifferencesFrom(ours, Exchanges.Rules)
                .Any(each => each.Event == theirs.Name && each.Exchanges.Contains(other.Exchange))
            select $"{day.Exchange}: {ours.Name} differs unawares from {theirs.Name} at {other.Exchange}.";
        foreach (var fault in apart)
        {
            yield return fault;
        }
    }
}
