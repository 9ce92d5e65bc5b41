using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>
/// Runs engines as they are deployed, so that any two builds can be compared. The image has no clock to set, so
/// libfaketime shows it a trading morning.
/// </summary>
internal sealed class FirstOrdersCommand : Command
{
    private const int Orders = 20_000;
    private const int OrdersEachBody = 100;
    private const int Rounds = 5;

    public FirstOrdersCommand()
        : base("first-orders", "The first 20,000 orders and cancels that a new engine process takes. Needs faketime.")
    {
        var engines = new Argument<string[]>("ENGINES")
        {
            Description = "The NomCloud.Engine.dll of each build. They take turns.",
            Arity = ArgumentArity.OneOrMore,
        };
        Arguments.Add(engines);
        SetAction((parsed, _) => RunAsync(parsed.GetRequiredValue(engines)));
    }

    private static async Task RunAsync(string[] engines)
    {
        // The first run warms this client up, and is not counted.
        await TimeAsync(engines[0]);
        List<Run> runs = [];
        foreach (var engine in Enumerable.Repeat(engines, Rounds).SelectMany(round => round))
        {
            runs.Add(await TimeAsync(engine));
        }

        Figures.Print(runs.GroupBy(run => run.Engine).ToDictionary(same => same.Key, same => new
        {
            StartSeconds = Median(same.Select(run => run.Start)),
            OpeningSeconds = Median(same.Select(run => run.Opening)),
            OrdersSeconds = Median(same.Select(run => run.Orders)),
            OrdersCpuSeconds = Median(same.Select(run => run.OrdersCpu)),
        }));

        static double Median(IEnumerable<TimeSpan> times) =>
            Math.Round(times.Order().ElementAt(Rounds / 2).TotalSeconds, 3);
    }

    private static async Task<Run> TimeAsync(string engine)
    {
        using var folder = new TempFolder();
        var (key, flow) = (ApiKey.Generate(), new QuotingFlow());
        byte[] opening = [.. flow.Opening().SelectMany(body => body)];
        var bodies = Enumerable.Range(0, Orders / OrdersEachBody).Select(_ => flow.FirmMessage(OrdersEachBody))
            .ToList();
        var start = StartOf(engine, new()
        {
            [EngineSettingNames.Data] = folder.Path,
            [EngineSettingNames.Port] = "0",
            [SettingNames.Storage] = await TestStorage.NewAccountAsync(),
            [SettingNames.FirstOperatorKeyHash] = ApiKey.Hash(key),
        });

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        try
        {
            using var http = new HttpClient { BaseAddress = await AddressAsync(process.StandardOutput) };
            http.DefaultRequestHeaders.Authorization = new("Bearer", key);
            var listening = clock.Elapsed;
            await PostAsync(http, opening);
            var (open, cpu) = (clock.Elapsed, process.TotalProcessorTime);
            foreach (var body in bodies)
            {
                await PostAsync(http, body);
            }

            var run =
                new Run(engine, listening, open - listening, clock.Elapsed - open, process.TotalProcessorTime - cpu);
            var status = await http.GetFromJsonAsync<JsonElement>("status");
            Figures.Check("trades", flow.Trades, status.GetProperty("bus").GetProperty("backlog").GetInt64());
            return run;
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync();
        }
    }

    private static ProcessStartInfo StartOf(string engine, Dictionary<string, string> settings)
    {
        var start = new ProcessStartInfo("dotnet", [engine]) { RedirectStandardOutput = true };
        var shift = EasternTime.Parse("2026-03-02T10:00:00") - DateTimeOffset.UtcNow;
        start.Environment["LD_PRELOAD"] = "/usr/$LIB/faketime/libfaketime.so.1";
        start.Environment["FAKETIME"] = $"{(long)shift.TotalSeconds:+0;-0}";
        start.Environment["FAKETIME_DONT_FAKE_MONOTONIC"] = "1";
        start.Environment["FAKETIME_FORCE_MONOTONIC_FIX"] = "0";
        foreach (var (name, value) in settings)
        {
            start.Environment[name.Replace(":", "__", StringComparison.Ordinal)] = value;
        }

        return start;
    }

    private static async Task<Uri> AddressAsync(StreamReader log)
    {
        while (await log.ReadLineAsync() is { } line)
        {
            if (JsonElement.Parse(line).GetProperty("State").TryGetProperty("Address", out var address))
            {
                // An engine whose log is not read would come to a stop.
                _ = log.ReadToEndAsync();
                return new Uri(address.GetString()!);
            }
        }

        throw new InvalidOperationException("The engine ended without listening.");
    }

    private static async Task PostAsync(HttpClient http, byte[] body)
    {
        using var answer = await http.PostAsync("commands", new ByteArrayContent(body));
        if (!answer.IsSuccessStatusCode)
        {
            throw new InvalidOperationException($"The engine answered {await answer.Content.ReadAsStringAsync()}");
        }
    }

    private sealed record Run(string Engine, TimeSpan Start, TimeSpan Opening, TimeSpan Orders, TimeSpan OrdersCpu);
}
