using System.CommandLine;

namespace NomCloud.Cli;

internal static class Program
{
    private const int Done = 0;
    private const int UnusableInput = 2;

    private static async Task<int> Main(string[] args)
    {
        var root = new RootCommand("An options exchange's matching engine and post-trade platform.");
        foreach (var type in typeof(Program).Assembly.GetTypes().OrderBy(type => type.Name))
        {
            if (type.IsSubclassOf(typeof(Command)) && !type.IsAbstract && !type.IsNested)
            {
                root.Add((Command)Activator.CreateInstance(type)!);
            }
        }

        var parsed = root.Parse(args);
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
