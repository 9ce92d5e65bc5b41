using NomCloud.Contracts;
using NomCloud.Local;
using static NomCloud.Cli.Demo.Serve.SimulatedMarket;

namespace NomCloud.Cli.Demo.Serve;

/// <summary>
/// A runaway buyer on three exchanges, taken as far as terms that only our Official has yet to accept.
/// </summary>
internal sealed class SuspectedEvent(DemoExchange demo, SimulatedMarket market, Caseload cases, ExchangeGroup partners)
{
    public static readonly string[] Partners = ["BX", "PHLX"];

    private const string Wild = "WILD";

    public async Task PlayAsync()
    {
        SimulatedMarket[] markets =
            [market, .. partners.Platforms.Select(partner => new SimulatedMarket(demo, partner.Client))];
        await Task.WhenAll(markets.Select(each => each.ListAsync(Wild)));
        await demo.MoveClockAsync(demo.Now.AddSeconds(15));

        var (from, series) = (ToTheSecond(demo.Now), Call(Wild, 52.5m));
        var bought = await Task.WhenAll(markets.Zip(
            [60, 32, 48], (each, times) => each.SweepAsync("BANK", Side.Buy, series, 2.40m, 2000, times)));
        await market.DriftAsync([Call(Wild, 50)], seconds: 1, width: 1.90m);
        await market.SweepAsync("BANK", Side.Buy, Call(Wild, 50), 3.70m, 500, times: 4);
        var scope = new EventScope(from, ToTheSecond(demo.Now).AddSeconds(1)) { Underlyings = [Wild] };
        await demo.MoveClockAsync(demo.Now.AddSeconds(20));

        var id = (await demo.Operator.Official.PostAsync<MarketEventView>("/market-events", scope)).Id;
        await UntilAsync(id, shown => shown.Exchanges.All(exchange => exchange.Statistics is not null));
        await cases.FileAsync("BANK", bought[0], WaitingFor.MarketEvent, note: "A test strategy ran in production.");

        var terms = EventTerms.Of(scope) with { ReferenceTimes = [new ReferenceTime(from, Series: series)] };
        await partners.Platforms[0].Client.Official.PostAsync($"/market-events/{id}/proposals", terms);
        await UntilAsync(id, shown => shown.ToAccept);
    }

    /// <summary>
    /// Stands in for the partners' Officials, who accept whatever is proposed. It runs until cancelled.
    /// </summary>
    public static async Task KeepAcceptingAsync(ExchangeGroup partners, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            foreach (var official in partners.Platforms.Select(partner => partner.Client.Official))
            {
                var events = await official.GetAsync<Page<MarketEventView>>("/market-events", cancellation);
                foreach (var open in events.Items.Where(each => each.ToAccept))
                {
                    // A proposal that has just been overtaken is refused, and its successor is met on the next round.
                    using var answer = await official.SendAsync(
                        HttpMethod.Post, $"/market-events/{open.Id}/acceptance", open.Proposal!.Id, cancellation);
                }
            }
        }
    }

    private static DateTimeOffset ToTheSecond(DateTimeOffset at) => at.AddTicks(-(at.Ticks % TimeSpan.TicksPerSecond));

    private Task<MarketEventView> UntilAsync(string id, Func<MarketEventView, bool> holds) =>
        demo.UntilAsync(demo.Operator, $"/market-events/{id}", holds);
}
