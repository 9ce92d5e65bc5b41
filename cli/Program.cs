using System.CommandLine;
using NomCloud.Cli.Certify;
using NomCloud.Cli.Client;
using NomCloud.Cli.Demo;
using NomCloud.Cli.Drill;
using NomCloud.Cli.Replay;
using NomCloud.Cli.Review;
using NomCloud.Cli.Up;

namespace NomCloud.Cli;

internal static class Program
{
    private const int Done = 0;
    private const int UnusableInput = 2;

    public static RootCommand Commands()
    {
        var root = new RootCommand("An options exchange's matching engine and post-trade platform.")
        {
            new DemoCommand(),
            new UpCommand(),
            new ReplayCommand(),
            new ReviewCommand(),
            new DrillCommand(),
            new CertifyCommand(),
            new FileCommand(),
            new CaseCommand(),
            new RuleCommand(),
            new AppealCommand(),
            new KeysCommand(),
        };

        ValueChecks.AddTo(root);
        return root;
    }

    private static async Task<int> Main(string[] args)
    {
        var parsed = Commands().Parse(args);
        try
        {
            var status = await parsed.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                // Azurite loses its last writes unless it is given time to stop.
                ProcessTerminationTimeout = TimeSpan.FromMinutes(2),
            });
            return status != Done && parsed.Errors.Count > 0 ? UnusableInput : status;
        }
        catch (UnusableInputException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return UnusableInput;
        }
    }
}
