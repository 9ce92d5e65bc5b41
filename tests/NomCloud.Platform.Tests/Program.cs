using NomCloud.Platform.Tests.Deployments;
using Xunit.Runner.InProc.SystemConsole;

namespace NomCloud.Platform.Tests;

/// <summary>The test runner, which is also the program of each process that the tests kill.</summary>
internal static class Program
{
    private static Task<int> Main(string[] args) =>
        args is [PartProgram.Verb, var part] ? PartProgram.RunAsync(part) : ConsoleRunner.Run(args);
}
