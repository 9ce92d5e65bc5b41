using System.CommandLine;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Local;
using NomCloud.Local.Clock;

namespace NomCloud.Cli.Drill;

internal sealed class DrillCommand : Command
{
    private const int Done = 0;
    private const int Failed = 1;

    private static readonly string[] Exchanges = ["NOM", "BX", "PHLX"];

    // The time of the filing's own example, on an ordinary Monday.
    private static readonly DateTimeOffset RunsAwayAt = EasternTime.Parse("2026-03-02T10:05:25");

    private readonly Option<int> trades = new("--trades")
    {
        Description = "How many erroneous trades to make, across the three exchanges. Fewer trades are made larger.",
        HelpName = "N",
        DefaultValueFactory = _ => 25_000,
    };

    private readonly Option<bool> json =
        new("--json") { Description = "End with the result as one JSON object, and tell the rest on standard error." };

    public DrillCommand()
        : base("drill", "Start three exchanges, and take them through a Significant Market Event.")
    {
        Add(trades);
        Add(json);
        SetAction(async (parsed, cancellation) =>
        {
            var folder = Directory.CreateTempSubdirectory("nomcloud-drill-");
            try
            {
                await RunAsync(parsed.GetValue(trades), parsed.GetValue(json), folder.FullName, cancellation);
                return Done;
            }
            catch (PlatformException error)
            {
                throw new UnusableInputException(error.Message);
            }
            catch (Exception error)
                when (error is TimeoutException or HttpRequestException or OperationCanceledException)
            {
                await Console.Error.WriteLineAsync(cancellation.IsCancellationRequested ? "Stopped." : error.Message);
                return Failed;
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        });
    }

    private static async Task RunAsync(int count, bool asJson, string folder, CancellationToken cancellation)
    {
        if (count is < RunawayMorning.FewestTrades or > RunawayMorning.MostTrades)
        {
            throw new UnusableInputException($"--trades is {count}, but must be from {RunawayMorning.FewestTrades} to "
                + $"{RunawayMorning.MostTrades:N0}.");
        }

        var say = new Commentary(asJson ? Console.Error : Console.Out);
        say.Line($"Starting {string.Join(", ", Exchanges)}, which share nothing but a clock and their partner queues.");
        var options = new PlatformOptions
        {
            DataFolder = folder,
            SharedClock = MovableClock.Open(Path.Combine(folder, "clock.json"), RunsAwayAt.AddMinutes(-30)),
            Progress = new Progress<string>(say.Line),
            Logging = logging => logging.SetMinimumLevel(LogLevel.Error)
                .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace),
        };

        DrillResult result;
        await using (var group = await ExchangeGroup.StartAsync(Exchanges, options, cancellation))
        {
            await ExchangeGroup.LinkAsync(group.Platforms, cancellation);
            var drill = new EventDrill(
                [.. group.Platforms.Select(platform => platform.Client)],
                new RunawayMorning(count, Exchanges.Length),
                count,
                say);
            result = await drill.RunAsync(RunsAwayAt, cancellation);
        }

        say.Conclude(result);
        if (asJson)
        {
            Console.WriteLine(JsonSerializer.Serialize(result, WireJson.Options));
        }
    }
}
