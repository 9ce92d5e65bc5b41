using System.CommandLine;
using Azure.Data.Tables;
using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;
using NomCloud.Rules;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.PostTrade;

internal sealed class IntakeCommand : Command
{
    private const int Underlyings = 4;
    private const int Rounds = 3;

    public IntakeCommand()
        : base(
            "intake",
            "Trades from the bus into Tables, beside Azurite's rate for the same rows in 100-row transactions.")
    {
        var trades = new Option<int>("--trades") { Description = "In each round", DefaultValueFactory = _ => 20_000 };
        Options.Add(trades);
        SetAction((parsed, _) => RunAsync(parsed.GetValue(trades)));
    }

    private static async Task RunAsync(int count)
    {
        var messages = Enumerable.Range(0, count)
            .Select(index => BusTrades.Executed($"U{index % Underlyings}", (index / Underlyings) + 1, index)).ToList();
        List<(double Raw, double Intake)> rounds = [];

        // The first round warms up both processes.
        for (var round = 0; round <= Rounds; round++)
        {
            await using var exchange = await TestExchange.StartAsync(options => options with { Storage = null });
            var raw = await RawAsync(exchange, messages);
            rounds.Add(
                (count / raw.Wall.TotalSeconds, count / (await IntakeAsync(exchange, messages)).Wall.TotalSeconds));
        }

        var (rawRate, intakeRate) = rounds.Skip(1).OrderBy(round => round.Intake / round.Raw).ElementAt(Rounds / 2);
        Figures.Print(
            new
            {
                RawPerSecond = (int)rawRate,
                IntakePerSecond = (int)intakeRate,
                Ratio = Math.Round(intakeRate / rawRate, 2),
            });
    }

    private static async Task<Took> RawAsync(TestExchange exchange, List<TradeExecuted> messages)
    {
        var table = new TableClient(exchange.Platform.Connection.Storage, "raw");
        await table.CreateAsync();
        var transactions = messages
            .Select(message => Table.Adding(TradeStore.KeyOf(message.Trade.TradeId), new TradeRecord(message.Trade)))
            .GroupBy(write => write.Entity.PartitionKey)
            .SelectMany(partition => partition.Chunk(Table.RowsPerTransaction))
            .ToList();
        var took = await Took.ByAsync(
            () => Concurrently.ForEachAsync(transactions, writes => table.SubmitTransactionAsync(writes), default));
        await table.DeleteAsync();
        return took;
    }

    private static async Task<Took> IntakeAsync(TestExchange exchange, List<TradeExecuted> messages)
    {
        await using var bus = new ServiceBusClient(exchange.Platform.Connection.ServiceBus);
        var sender = bus.CreateSender(AzureNames.TradesTopic);
        var cursors = exchange.Services.GetRequiredService<CursorStore>();
        var batches = messages.Select(BusTrades.OnTheBus).Chunk(200).ToList();
        var took = await Took.ByAsync(async () =>
        {
            foreach (var batch in batches)
            {
                await sender.SendMessagesAsync(batch);
            }

            while ((await cursors.StoredThroughAsync(BusTrades.Engine, default)).Values.Sum() < messages.Count)
            {
                await Task.Delay(50);
            }
        });
        var stored = new Table(exchange.Services.GetRequiredService<StorageAccount>(), TableNames.Trades);
        Figures.Check("rows", messages.Count, await stored.ListPartitionsAsync<TradeRecord>("", default).CountAsync());
        return took;
    }
}
