using System.Net.Http.Json;
using Azure.Data.Tables;
using NomCloud.Contracts;
using NomCloud.Local.Tests.ExtensionHost;

namespace NomCloud.Local.Tests.OnExtensions;

/// <summary>Two instances on Microsoft's extensions, which share the bus and a task hub of four partitions.</summary>
public sealed class TwoInstanceTests
{
    private const int Filings = 24;
    private const string Provider = "AzureFunctionsJobHost:extensions:durableTask:storageProvider";

    [Fact]
    public async Task A_burst_of_filings_is_ruled_on_once_each_though_one_instance_is_killed()
    {
        await using var exchange = await TestExchange.StartAsync(options => options with
        {
            ClockStart = Market.Morning,
            FunctionsFolder = options.DataFolder,
            Settings = new Dictionary<string, string?>
            {
                [$"{Provider}:controlQueueVisibilityTimeout"] = "00:01:00",
                [$"{Provider}:workItemQueueVisibilityTimeout"] = "00:01:00",
            },
        });
        await using var survivor = await AppInstance.StartAsync(exchange.Folder);
        await using var victim = await AppInstance.StartAsync(exchange.Folder, port: 0);
        var day = await Scenario.StartNowAsync(exchange);
        var ids = await day.ExecuteAsync(await day.ListAsync(new Fill()), new Fill(), Filings);
        await Task.WhenAll(ids.Select(day.StoredAsync));
        var partitions = new TableClient(exchange.Platform.Connection.Storage, $"{CoreToolsSettings.Hub}Partitions");
        await Eventually.TrueAsync(() => partitions.Query<TableEntity>()
            .Select(partition => partition.GetString("CurrentOwner")).OfType<string>().Distinct().Count() == 2);

        var filing = ids.Select((id, index) => FileAsync(day, id, index % 2 == 0 ? victim : survivor, survivor))
            .ToList();
        await Eventually.TrueAsync(async () => (await day.Seller.NoticesAsync()).Count > 0);
        await victim.KillAsync();

        // The dead instance's leases last 30 seconds and its messages a minute, the least that the extension allows.
        var cases = await Task.WhenAll(filing);
        foreach (var opened in cases)
        {
            await day.UntilAsync(opened, WaitingFor.AppealWindow);
        }

        Assert.Equal(
            cases.Select(opened => (opened.Id, 2.35m)),
            (await Task.WhenAll(ids.Select(day.ReadAsync)))
                .Select(trade => (Assert.Single(trade.Rulings).CaseId, trade.Price.Dollars)));
        foreach (var party in new[] { day.Buyer, day.Seller })
        {
            var told = (await party.NoticesAsync()).SelectMany(notice => notice.Rulings).Select(each => each.TradeId);
            Assert.Equal(ids, told.OrderBy(id => id.Number));
        }

        var batches = await day.Official.GetAsync<LogPage<CorrectionBatch>>("/clearing/corrections?limit=1000");
        Assert.Equal(
            ids,
            batches.Items.SelectMany(batch => batch.Corrections).Select(each => each.Trade.TradeId)
                .OrderBy(id => id.Number));
        Assert.True(survivor.Warnings is [], survivor.Output);
    }

    /// <summary>
    /// A filer whose call gets no answer repeats it with the same key, and reaches the other instance.
    /// </summary>
    private static async Task<CaseView> FileAsync(Scenario day, TradeId id, AppInstance first, AppInstance then)
    {
        using var request =
            day.Seller.Request(HttpMethod.Post, $"{first.Api}/filings", new { tradeIds = new[] { id } });
        request.Headers.Add("Idempotency-Key", $"{id}");
        try
        {
            using var answer = (await day.Seller.SendAsync(request)).EnsureSuccessStatusCode();
            return (await answer.Content.ReadFromJsonAsync<CaseView>(WireJson.Options))!;
        }
        catch (HttpRequestException) when (first != then)
        {
            return await FileAsync(day, id, then, then);
        }
    }
}
