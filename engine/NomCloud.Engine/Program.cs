using System.Runtime.InteropServices;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Settings;

namespace NomCloud.Engine;

internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        var configuration = new ConfigurationBuilder().AddEnvironmentVariables().AddCommandLine(args).Build();
        var signalled = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        try
        {
            var hooks = new EngineHooks { Logging = logging => JsonLines(logging, configuration) };
            await using var engine = await EngineHost.StartAsync(configuration, TimeProvider.System, hooks);
            await Task.WhenAny(signalled.Task, engine.Stopped);
            return engine.Stopped.IsFaulted ? 1 : 0;
        }
        catch (EngineStartException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 2;
        }

        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            signalled.TrySetResult();
        }
    }

    private static void JsonLines(ILoggingBuilder logging, IConfiguration configuration) => logging
        .AddFilter("Microsoft", LogLevel.Warning)
        .AddConfiguration(configuration.GetSection("Logging"))
        .AddJsonConsole(options => (options.UseUtcTimestamp, options.TimestampFormat) = (true, "O"));
}
