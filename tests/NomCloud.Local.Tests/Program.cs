using NomCloud.Local.Tests.ExtensionHost;
using Xunit.Runner.InProc.SystemConsole;

namespace NomCloud.Local.Tests;

/// <summary>The test runner, which is also the program of the host that runs Microsoft's extensions.</summary>
internal static class Program
{
    private static Task<int> Main(string[] args) =>
        args is [HostProgram.Verb, var folder, var port, var parent]
            ? HostProgram.RunAsync(folder, port, parent)
            : ConsoleRunner.Run(args);
}
