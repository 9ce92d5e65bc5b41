using System.Diagnostics;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NomCloud.Engine;
using NomCloud.Engine.Settings;
using NomCloud.Functions;
using NomCloud.Local.Clock;
using NomCloud.Local.Host;
using NomCloud.Platform.Tests.Faults;

namespace NomCloud.Platform.Tests.Deployments;

/// <summary>
/// The engine, or the Function App, alone in a process. The shipped engine reads the system clock and so would not
/// trade at a weekend; here both read the shared clock.
/// </summary>
internal static class PartProgram
{
    public const string Verb = "part";
    public const string Engine = "engine";
    public const string Functions = "functions";
    public const string Announcement = "listening at ";

    /// <summary>A part sees only the variables with this prefix, since the others may name a real account.</summary>
    public const string Prefix = "NOMCLOUD_PART_";
    public const string ControlsSetting = "Controls";
    public const string InstanceSetting = "WEBSITE_INSTANCE_ID";
    public const string ParentSetting = "Parent";

    public static async Task<int> RunAsync(string part)
    {
        var configuration = new ConfigurationBuilder().AddEnvironmentVariables(Prefix).Build();
        using var parent = Process.GetProcessById(configuration.GetValue<int>(ParentSetting));
        var controls = new SharedControls(configuration[ControlsSetting]!);
        var (address, stopped) = part == Engine
            ? await StartEngineAsync(configuration, controls)
            : await StartFunctionsAsync(configuration, controls);
        Console.WriteLine($"{Announcement}{address.GetLeftPart(UriPartial.Authority)}");
        await await Task.WhenAny(stopped, parent.WaitForExitAsync());
        return 1;
    }

    private static async Task<(Uri, Task)> StartEngineAsync(IConfiguration configuration, SharedControls controls)
    {
        var hooks = new EngineHooks { Logging = Logging, OpenSegment = path => new FaultySegment(controls, path) };
        var engine = await EngineHost.StartAsync(configuration, controls, hooks);
        return (engine.Address, RunAsync());

        async Task RunAsync()
        {
            await using (engine)
            {
                while (engine.FixAddress is null && !engine.Stopped.IsCompleted)
                {
                    await Task.Delay(TimeSpan.FromMilliseconds(50));
                }

                controls.FixPort = engine.FixAddress is { } fix ? IPEndPoint.Parse(fix).Port : controls.FixPort;
                await engine.Stopped;
            }
        }
    }

    private static async Task<(Uri, Task)> StartFunctionsAsync(IConfiguration configuration, SharedControls controls)
    {
        var clock = MovableClock.Open(
            $"{configuration[ControlsSetting]}.{configuration[InstanceSetting]}.clock", start: null, wall: controls);
        var host = new FunctionHost(
            typeof(PostTrade).Assembly.GetTypes(),
            configuration,
            clock,
            port: 0,
            services => services.AddLogging(Logging).AddPostTrade(configuration));
        host.Routes.MapPost("/timers/{name}", (string name) => host.RunTimerAsync(name));
        await host.StartAsync(CancellationToken.None);
        return (host.Address, Task.Delay(Timeout.Infinite));
    }

    private static void Logging(ILoggingBuilder logging) => logging.AddProvider(new TestLog());
}
