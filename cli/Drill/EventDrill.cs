using System.Diagnostics;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Cli.Drill;

internal sealed record DrillResult(bool Significant, int Trades, IReadOnlyList<ExchangeResult> Exchanges);

/// <param name="SecondsToRule">
/// From the first exchange's determination until this one had stored its last ruling and notice.
/// </param>
/// <param name="SignificantAlone">Whether its own statistics would have passed the test.</param>
internal sealed record ExchangeResult(
    string Name, int Adjusted, int Nullified, int Stood, double SecondsToRule, bool SignificantAlone);

/// <summary>
/// Plays the Officials of linked exchanges through a Significant Market Event, by the routes that they would use.
/// </summary>
internal sealed class EventDrill(
    IReadOnlyList<PlatformClient> operators, RunawayMorning morning, int trades, Commentary say)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromMinutes(15);

    private readonly List<PlatformClient> officials = [.. operators.Select(client => client.Official)];

    /// <exception cref="TimeoutException">A step never came to its end.</exception>
    public async Task<DrillResult> RunAsync(DateTimeOffset start, CancellationToken ct)
    {
        say.Step($"At {start:HH:mm:ss} an algorithm runs away: {trades:N0} trades of {morning.Quantity:N0} contracts.");
        var scope = await morning.PlayAsync(operators, ct, start);
        var alerts = await UntilAsync(
            "an alert", () => officials[0].GetAsync<LogPage<Notice>>("/notices", ct), page => page.Items.Count > 0, ct);
        say.Line(alerts.Items[0].Message);

        say.Step("Officials at two exchanges open an event at the same moment. Each exchange counts and reports.");
        await Task.WhenAll(officials.Take(2).Select(official => official.PostAsync("/market-events", scope, ct)));
        var paths = await OneEventAsync(ct);
        await WatchAsync("every trade to be counted", paths, views => views.Index().All(each =>
            each.Item.Tally.Trades == morning.TradesOn(each.Index)
                && each.Item.Exchanges.All(exchange => exchange.Statistics is not null)), ct);

        say.Step($"They agree to price every trade as of {start:HH:mm:ss}, to nullify those in "
            + $"{RunawayMorning.HeaviestClass} and to adjust the rest.");
        await AgreeAsync(paths, scope, ct);
        var determined = await WatchAsync(
            "the determination", paths, views => views.Any(view => view.DeterminedAt is not null), ct);

        say.Step(determined.First(view => view.DeterminedAt is not null).Significance.Reason.ToString());
        var ruled = await WatchAsync(
            "the rulings",
            paths,
            views => views.All(view => view.Stage is EventStage.Ruled or EventStage.NotSignificant),
            ct);
        return Result(ruled);
    }

    private static async Task<T> UntilAsync<T>(
        string what, Func<Task<T>> read, Func<T, bool> done, CancellationToken ct)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < GiveUpAfter; await Task.Delay(LookEvery, ct))
        {
            if (await read() is var value && done(value))
            {
                return value;
            }
        }

        throw new TimeoutException($"The drill waited {GiveUpAfter.TotalMinutes} minutes for {what}.");
    }

    private DrillResult Result(IReadOnlyList<MarketEventView> views)
    {
        var determined = views.Min(view => view.DeterminedAt)!.Value;
        var exchanges = views.Select(view => new ExchangeResult(
            view.Exchanges[0].Name,
            view.Tally.Adjusted,
            view.Tally.Nullified,
            view.Tally.Stands,
            Math.Round(((view.RuledAt ?? determined) - determined).TotalSeconds, 1),
            view.Exchanges[0].Significance!.Significant));
        return new DrillResult(views.All(view => view.Significance.Significant), trades, [.. exchanges]);
    }

    /// <summary>Waits until the two openings have become one event, and returns its path at each exchange.</summary>
    private async Task<string[]> OneEventAsync(CancellationToken ct)
    {
        async Task<MarketEventView?> OpenAtAsync(PlatformClient official) =>
            (await official.GetAsync<Page<MarketEventView>>("/market-events", ct)).Items
                .FirstOrDefault(view => view.Stage != EventStage.Merged);
        var open = await UntilAsync(
            "one event",
            () => Task.WhenAll(officials.Select(OpenAtAsync)),
            views => views.All(view => view is not null && view.KnownAs == views[0]?.KnownAs),
            ct);
        return [.. open.Select(view => $"/market-events/{view!.Id}")];
    }

    private async Task AgreeAsync(string[] paths, EventScope scope, CancellationToken ct)
    {
        var terms = EventTerms.Of(scope) with
        {
            ReferenceTimes = [new(scope.From)],
            Nullify = [new() { Underlyings = [RunawayMorning.HeaviestClass] }],
        };
        var proposed = await officials[0].PostAsync<MarketEventView>($"{paths[0]}/proposals", terms, ct);
        var proposal = proposed.Proposal!.Id;
        await WatchAsync(
            "the proposal to arrive", paths, views => views.All(view => view.Proposal?.Id == proposal), ct);
        await Task.WhenAll(
            officials.Zip(paths).Skip(1)
                .Select(each => each.First.PostAsync($"{each.Second}/acceptance", proposal, ct)));
    }

    /// <summary>Shows the event until it is as wanted at every exchange.</summary>
    private async Task<MarketEventView[]> WatchAsync(
        string what, string[] paths, Func<MarketEventView[], bool> done, CancellationToken ct) =>
        await UntilAsync(what, async () =>
        {
            var found = await Task.WhenAll(officials.Zip(paths, (official, path) => official.FindAsync(path, ct)));
            MarketEventView[] views =
                [.. found.OfType<JsonElement>().Select(view => view.Deserialize<MarketEventView>(WireJson.Options)!)];
            say.Progress(views);
            return views;
        }, views => views.Length == officials.Count && done(views), ct);
}
