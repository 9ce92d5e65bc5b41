using System.CommandLine;

namespace NomCloud.Benchmarks.Platform;

internal static class Program
{
    private static Task<int> Main(string[] args)
    {
        var root =
            new RootCommand("Benchmarks that cross a socket, a disk or a store. Each ends with one JSON object.");
        foreach (var type in typeof(Program).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Command))))
        {
            root.Subcommands.Add((Command)Activator.CreateInstance(type)!);
        }

        return root.Parse(args).InvokeAsync();
    }
}
