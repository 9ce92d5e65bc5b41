using System.CommandLine;
using System.Globalization;
using Microsoft.Extensions.Configuration;
using NomCloud.Engine;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>The production engine in a process that can be killed, with a clock that shows a trading morning.</summary>
internal sealed class EngineProcessCommand : Command
{
    public const string Verb = "engine-process";
    public const string Prefix = "NOMCLOUD_BENCH_";
    public const string SinceSetting = "Since";

    public EngineProcessCommand()
        : base(Verb)
    {
        Hidden = true;
        SetAction(async (_, _) =>
        {
            var configuration = new ConfigurationBuilder().AddEnvironmentVariables(Prefix).Build();
            var since = DateTimeOffset.Parse(configuration[SinceSetting]!, CultureInfo.InvariantCulture);
            await using var engine = await EngineHost.StartAsync(configuration, new BenchEngine.TradingMorning(since));
            Console.WriteLine(engine.Address);
            await engine.Stopped;
        });
    }
}
