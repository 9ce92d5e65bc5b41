using System.CommandLine;
using Azure.Core;
using Azure.Data.Tables;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Storage;
using NomCloud.Local.Host;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.PostTrade;

internal sealed class CostCommand : Command
{
    private const int TradesEachBody = 2000;
    private const int Affected = 10;

    public CostCommand()
        : base("cost", "Table requests and rows read for a filing, a halt, a recount and a page of the queue.")
    {
        var cases = new Option<int>("--cases") { Description = "Open, beside 10", DefaultValueFactory = _ => 10_000 };
        var trades = new Option<int>("--trades")
        {
            Description = "Earlier in the class's day, beside 1,000",
            DefaultValueFactory = _ => 100_000,
        };
        Options.Add(cases);
        Options.Add(trades);
        SetAction(async (parsed, _) => Figures.Print(new
        {
            Small = await MeasureAsync(cases: 10, trades: 1000),
            Large = await MeasureAsync(parsed.GetValue(cases), parsed.GetValue(trades)),
        }));
    }

    private static async Task<object> MeasureAsync(int cases, int trades)
    {
        var (counter, tables) = (new TableCounter(), new TableClientOptions());
        tables.AddPolicy(counter, HttpPipelinePosition.PerRetry);
        await using var exchange = await TestExchange.StartAsync(options => options with
        {
            Settings = TimersOff(),
            Services = services => services.AddSingleton(tables),
        });
        var day = await Scenario.StartAsync(exchange);
        for (var left = trades; left > 0; left -= TradesEachBody)
        {
            await day.TradesAsync(Math.Min(left, TradesEachBody), new Fill(2.75m));
        }

        // This filing pays for whatever the app does only once.
        await day.RuledFilingAsync((await day.TradeAsync()).TradeId);
        await exchange.AdvanceClockAsync(TimeSpan.FromMinutes(35));
        await StoreOpenCasesAsync(day, cases);
        var queue = await counter.OfAsync(() => day.Official.GetAsync($"/queue?limit={Affected - 1}"));

        var (erroneous, filed) = (await day.TradeAsync(new Fill { Seller = Capacity.Customer }), default(CaseView));
        var filing = await counter.OfAsync(async () => filed = await day.Seller.FileAsync(erroneous.TradeId));
        Figures.Check("nullified trades", 1, (await day.UntilAsync(filed!, _ => true)).Tally.Nullified);

        var (from, until, ids) = await TradeAsync(day);
        var halt = await counter.OfAsync(() =>
            day.SendAsync(new { type = "halt", underlying = day.Underlying, kind = "primaryMarket", from, until }));
        var halted = await Task.WhenAll(ids.Select(day.ReadAsync));
        Figures.Check("halted trades", Affected, halted.Count(trade => trade.Status == TradeStatus.Nullified));

        (from, until, _) = await TradeAsync(day);
        var (scope, market) =
            (new EventScope(from, until) { Underlyings = [day.Underlying] }, default(MarketEventView));
        var recount = await counter.OfAsync(
            async () => market = await day.Official.PostAsync<MarketEventView>("/market-events", scope));
        Figures.Check(
            "counted trades", Affected, (await day.Official.GetAsync<CaseView>($"/cases/{market!.Id}")).Tally.Trades);
        return new { Cases = cases, Trades = trades, Filing = filing, Halt = halt, Recount = recount, Queue = queue };
    }

    // Timers do the same work whatever else goes on, and would be counted with it.
    private static Dictionary<string, string?> TimersOff() =>
        FunctionMethod.FindIn(typeof(Functions.PostTrade).Assembly.GetTypes())
            .Where(function => function.Trigger is TimerTriggerAttribute)
            .ToDictionary(function => $"AzureWebJobs.{function.Name}.Disabled", string? (_) => "true");

    // They are the filer's own. Only their rows are stored, since a waiting orchestration makes no request.
    private static Task StoreOpenCasesAsync(Scenario day, int count) => Concurrently.ForEachAsync(
        Enumerable.Range(1, count),
        number => day.Exchange.Services.GetRequiredService<CaseStore>().AddAsync(
            new FilingCase(new(null, null, null, null))
            {
                Id = $"F-{number:X20}",
                ReceivedAt = day.Exchange.Now,
                By = new Caller(Role.Participant, day.SellerName),
            },
            [new TradeId(day.Underlying, day.Day, number)],
            CancellationToken.None),
        CancellationToken.None);

    private static async Task<(DateTimeOffset From, DateTimeOffset Until, IReadOnlyList<TradeId> Ids)> TradeAsync(
        Scenario day)
    {
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(30));
        var (from, ids, until) = (day.Exchange.Now, await day.TradesAsync(Affected), day.Exchange.Now);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(30));
        return (from, until, ids);
    }
}
