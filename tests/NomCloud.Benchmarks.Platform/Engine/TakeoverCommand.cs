using System.CommandLine;
using System.Diagnostics;
using System.Net;
using System.Text;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.Engine;

internal sealed class TakeoverCommand : Command
{
    private const int SeriesInClass = 1_000;

    public TakeoverCommand()
        : base("takeover", "From a kill, and from a request to hand over, to the standby's first acknowledged order.")
    {
        var series = new Option<int>("--series") { Description = "Each quoted", DefaultValueFactory = _ => 1_000_000 };
        Options.Add(series);
        SetAction(async (parsed, _) =>
        {
            await using var run = new Run(await TestStorage.NewAccountAsync());
            await run.MeasureAsync(parsed.GetValue(series) / SeriesInClass);
        });
    }

    private static string Symbol(int underlying, int strike) => $"U{underlying}270115C{(1 + strike) * 1000:D8}";

    private static string Class(int number)
    {
        var lines = new StringBuilder($$"""{"type":"class","underlying":"U{{number}}","validWidth":1}""").AppendLine();
        foreach (var series in Enumerable.Range(0, SeriesInClass).Select(strike => $"\"{Symbol(number, strike)}\""))
        {
            var quote = $$""" "series":{{series}},"bid":1,"bidSize":9,"ask":1.1,"askSize":9}""";
            lines.AppendJoin(
                '\n',
                $$"""{"type":"series","series":{{series}}}""",
                $$"""{"type":"awayQuote","exchange":"CBOE",{{quote}}""",
                $$"""{"type":"quote","participant":"MM1",{{quote}}""",
                "");
        }

        return lines + $$"""{"type":"underlyingOpen","underlying":"U{{number}}"}""";
    }

    private sealed class Run : IAsyncDisposable
    {
        private readonly TempFolder folder = new();
        private readonly HttpClient http = new() { Timeout = Timeout.InfiniteTimeSpan };
        private readonly List<ChildProgram> processes = [];
        private readonly Dictionary<string, string> environment;
        private readonly List<string> acknowledged = [];
        private int orders;

        public Run(string storage)
        {
            var key = ApiKey.Generate();
            http.DefaultRequestHeaders.Authorization = new("Bearer", key);
            environment = new Dictionary<string, string>
            {
                [EngineSettingNames.Data] = folder.Path,
                [EngineSettingNames.Port] = "0",
                [EngineSettingNames.Standby] = "true",
                [SettingNames.Storage] = storage,
                [SettingNames.FirstOperatorKeyHash] = ApiKey.Hash(key),
                [EngineProcessCommand.SinceSetting] = $"{DateTimeOffset.UtcNow:O}",
            }.ToDictionary(each => EngineProcessCommand.Prefix + each.Key.Replace(":", "__"), each => each.Value);
        }

        public async Task MeasureAsync(int classes)
        {
            var first = await StartAsync();
            for (var number = 0; number < classes; number++)
            {
                Figures.Check("series opened", SeriesInClass, await CountAsync(first, Class(number), "opened"));
            }

            var second = await StartAsync();
            var afterKill = await TimeAsync(first, second, processes[0].KillWithChildrenAsync);
            var began = Stopwatch.GetTimestamp();
            var third = await StartAsync();
            var load = Stopwatch.GetElapsedTime(began);
            var afterRequest = await TimeAsync(second, third, async () =>
                (await http.PostAsync(new Uri(second, "handover"), null)).EnsureSuccessStatusCode());
            var cancels = acknowledged.Select(id => $$"""{"type":"cancel","participant":"F1","id":"{{id}}"}""");
            Figures.Check(
                "orders", acknowledged.Count, await CountAsync(third, string.Join('\n', cancels), "cancelled"));
            Figures.Print(new
            {
                Series = classes * SeriesInClass,
                AfterKillSeconds = afterKill,
                AfterRequestSeconds = afterRequest,
                StandbyStartSeconds = Math.Round(load.TotalSeconds, 2),
                OrdersKept = acknowledged.Count,
            });
        }

        public async ValueTask DisposeAsync()
        {
            await Task.WhenAll(processes.Select(process => process.DisposeAsync().AsTask()));
            http.Dispose();
            folder.Dispose();
        }

        private async Task<Uri> StartAsync()
        {
            var process =
                new ChildProgram(typeof(Run).Assembly.GetName().Name!, [EngineProcessCommand.Verb], environment);
            processes.Add(process);
            while (!process.Output.Contains('\n') && !process.HasExited)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(20));
            }

            return Uri.TryCreate(process.Output.Trim(), UriKind.Absolute, out var address)
                ? address
                : throw new InvalidOperationException(process.Output);
        }

        // Orders flow for a while first, which also lets a snapshot that is under way finish.
        private async Task<double> TimeAsync(Uri active, Uri standby, Func<Task> end)
        {
            for (var flowing = Stopwatch.StartNew(); flowing.Elapsed < TimeSpan.FromSeconds(10);)
            {
                await OrderAsync(active);
            }

            var began = Stopwatch.GetTimestamp();
            var ending = end();
            await OrderAsync(standby);
            var took = Stopwatch.GetElapsedTime(began);
            await ending;
            return Math.Round(took.TotalSeconds, 2);
        }

        private async Task OrderAsync(Uri engine)
        {
            var id = $"{++orders}";
            var order = $$"""{"type":"order","id":"{{id}}","series":"{{Symbol(0, orders % SeriesInClass)}}","""
                + """ "participant":"F1","capacity":"customer","side":"buy","quantity":1,"price":0.95}""";
            while (true)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(5));
                try
                {
                    Figures.Check("orders accepted", 1, await CountAsync(engine, order, "accepted"));
                    acknowledged.Add(id);
                    return;
                }
                catch (HttpRequestException error) when (error.StatusCode == HttpStatusCode.ServiceUnavailable)
                {
                    // It is still a standby.
                }
            }
        }

        private async Task<int> CountAsync(Uri engine, string lines, string type)
        {
            using var answer = await http.PostAsync(new Uri(engine, "commands"), new StringContent(lines));
            var events = await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
            return events.AsSpan().Count($"\"type\":\"{type}\"");
        }
    }
}
