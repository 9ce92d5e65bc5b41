using Azure.Storage.Queues;
using Azure.Storage.Sas;
using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Cli.Tests.Certify;

public sealed class CertifyTests
{
    [Fact]
    public async Task NomCloud_passes_every_case_and_takes_the_sample_through_an_event_and_a_filing()
    {
        await using var exchange = await TestExchange.StartAsync(options => options with
        {
            Settings = new Dictionary<string, string?> { ["NomCloud:RouteSeconds"] = "300" },
        });
        exchange.Log.Expect("Dead letter");
        var day = await Scenario.StartAsync(exchange);
        var (series, from) = (await day.ListAsync(new Fill()), await NewQueueAsync());
        await day.SendAsync(Order(series, day.SellerName, Side.Sell));
        var certifying = CertifyAsync(
            await JoinAsync(exchange, "CERT", from),
            from,
            "NOM",
            "--order",
            $"{series}@3.50",
            "--official",
            "--clock",
            EasternTime.Format(exchange.Now));
        while (await Task.WhenAny(certifying, Task.Delay(500, TestContext.Current.CancellationToken)) != certifying)
        {
            var events = await day.Official.GetAsync<Page<MarketEventView>>("/market-events");
            foreach (var proposed in events.Items.Where(each => each.ToAccept))
            {
                await day.Official.PostAsync($"/market-events/{proposed.Id}/acceptance", proposed.Proposal!.Id);
            }
        }

        AssertEnded(await certifying, 0, "16 passed, 0 failed, 0 skipped.");
        (await exchange.Operator.SendAsync(HttpMethod.Delete, "/partners/CERT")).EnsureSuccessStatusCode();
        await PlayWithTheSampleAsync(day);
    }

    [Fact]
    public async Task The_sample_passes_the_cases_of_what_it_speaks()
    {
        var from = await NewQueueAsync();
        using var sample = await SamplePartner.StartAsync("CERT", from, () => DateTimeOffset.UtcNow);

        var run = await CertifyAsync(sample.Queue, from, "BX", "--order", "XYZ350119C00050000@2.90", "--official");

        AssertEnded(run, 0, "14 passed, 0 failed, 2 skipped.");
    }

    [Fact]
    public async Task An_exchange_that_sends_only_nonsense_is_told_which_cases_it_fails()
    {
        var from = await NewQueueAsync();
        await new QueueClient(new Uri(from)).SendMessageAsync("{}", TestContext.Current.CancellationToken);

        var run = await RunAsync("--to", await NewQueueAsync(), "--from", from, "--exchange", "BX", "--wait", "1");

        AssertEnded(run, 1, "0 passed, 8 failed, 8 skipped.");
        Assert.Contains("No linkageRefused came", run.Output);
        Assert.Contains("not an object with a type", run.Output);
        AssertEnded(await CertifyAsync(from, from.Split('?')[0], "BX"), 2, "https URL with its signature.");
    }

    [Fact]
    public async Task An_exchange_that_sends_nothing_passes_nothing()
    {
        var (to, from) = (await NewQueueAsync(), await NewQueueAsync());

        AssertEnded(
            await RunAsync("--to", to, "--from", from, "--exchange", "BX", "--wait", "1"),
            1,
            "0 passed, 7 failed, 9 skipped.");
    }

    private static async Task PlayWithTheSampleAsync(Scenario day)
    {
        var exchange = day.Exchange;
        using var sample =
            await SamplePartner.StartAsync("NOM", await JoinAsync(exchange, "BX", null), () => exchange.Now);
        await JoinAsync(exchange, "BX", sample.Queue);
        var series = await day.ListAsync(new Fill { Away = null });
        await day.SendAsync(
            new { type = "awayQuote", series, exchange = "BX", bid = 2.50m, bidSize = 10, ask = 3.50m, askSize = 10 },
            Order(series, day.BuyerName, Side.Buy));
        var routed = await day.StoredAsync(new(day.Underlying, day.Day, 2));

        await day.Buyer.FileAsync(routed.TradeId);
        await day.UntilAsync(routed.TradeId, trade =>
            trade is { Status: TradeStatus.Nullified, Final: true, AwayState: AwayState.Final });

        var scope = new EventScope(routed.At, exchange.Now) { Underlyings = [day.Underlying] };
        var id = (await day.Official.PostAsync<MarketEventView>("/market-events", scope)).Id;
        await day.Official.PostAsync($"/market-events/{id}/proposals", scope);
        await Eventually.ReadAsync(
            () => day.Official.GetAsync<MarketEventView>($"/market-events/{id}"),
            view =>
                view is
                {
                    Stage: EventStage.NotSignificant,
                    Exchanges: [_, { Name: "BX", State: ExchangeState.Accepted }]
                });
        Assert.Equal($"{id} is not significant.", await sample.NextLineAsync());
    }

    private static object Order(OptionSeries series, string participant, Side side) => new
    {
        type = "order",
        id = $"{side}",
        series,
        participant,
        capacity = "customer",
        side,
        quantity = 1,
        price = 3.50m,
        routable = side == Side.Buy,
    };

    /// <returns>Where the partner writes to the exchange.</returns>
    private static async Task<string> JoinAsync(TestExchange exchange, string name, string? queue)
    {
        (await exchange.Operator.SendAsync(HttpMethod.Put, $"/partners/{name}", new { queue }))
            .EnsureSuccessStatusCode();
        return (await exchange.Operator.PostAsync<PartnerAccess>($"/partners/{name}/access")).Queue;
    }

    private static async Task<string> NewQueueAsync()
    {
        var queue = new QueueClient(await TestStorage.NewAccountAsync(), "partner");
        await queue.CreateAsync();
        return queue.GenerateSasUri(
            QueueSasPermissions.Add | QueueSasPermissions.Process, DateTimeOffset.UtcNow.AddDays(1)).AbsoluteUri;
    }

    private static Task<(int Status, string Output)> CertifyAsync(
        string to, string from, string exchange, params string[] more) =>
        RunAsync(["--to", to, "--from", from, "--exchange", exchange, "--wait", "100", .. more]);

    private static async Task<(int Status, string Output)> RunAsync(params string[] arguments)
    {
        await using var program = new ChildProgram("nomcloud", ["certify", .. arguments]);
        for (var said = ""; !program.HasExited; said = program.Output)
        {
            await Eventually.TrueAsync(() => program.HasExited || program.Output != said);
        }

        return (await program.ExitCodeAsync(), program.Output);
    }

    private static void AssertEnded((int Status, string Output) run, int status, string last) =>
        Assert.True(run.Status == status && run.Output.TrimEnd().EndsWith(last, StringComparison.Ordinal), run.Output);
}
