using System.CommandLine;
using NomCloud.Benchmarks.Platform.Engine;
using NomCloud.Benchmarks.Platform.PostTrade;

namespace NomCloud.Benchmarks.Platform;

internal static class Program
{
    private static Task<int> Main(string[] args)
    {
        var root = new RootCommand("Benchmarks that cross a socket, a disk or a store. Each ends with one JSON object.")
        {
            new AcknowledgeCommand(), new SnapshotCommand(), new FixCommand(), new RestartCommand(),
            new TakeoverCommand(), new ExchangeWideCommand(), new FirstOrdersCommand(), new EngineProcessCommand(),
            new IntakeCommand(), new IntakeDelayCommand(), new FilingCommand(), new BurstCommand(), new CostCommand(),
        };
        return root.Parse(args).InvokeAsync();
    }
}
