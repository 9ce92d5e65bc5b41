using System.CommandLine;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Local;

namespace NomCloud.Cli.Up;

internal sealed class UpCommand : Command
{
    private const int Done = 0;
    private const int PartFailed = 1;

    private readonly Option<string> data = new("--data")
    {
        Description = "The folder that keeps everything between runs.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "data",
    };

    private readonly Option<string> clock = new("--clock")
    {
        Description = "Start a new folder's exchange clock at this time (ISO 8601; US Eastern without an offset), "
            + "and let an operator move it forward.",
        HelpName = "TIME",
    };

    private readonly Option<int> port = new("--port")
    {
        Description = "The API's port. The engine's HTTP and FIX ports are the next two. 0 picks free ones.",
        DefaultValueFactory = _ => 7071,
    };

    private readonly Option<string[]> settings = new("--set")
    {
        Description = "A setting, such as NomCloud:ConfirmRulings=true. "
            + "Repeat it for more, or use variables such as NomCloud__ConfirmRulings.",
        HelpName = "NAME=VALUE",
    };

    private readonly Option<string[]> engines = new("--engine")
    {
        Description = "The name of an engine. Repeat it to run several as one exchange, each with its own underlyings.",
        HelpName = "NAME",
        DefaultValueFactory = _ => [PlatformOptions.DefaultEngine],
    };

    private readonly Option<string[]> partners = new("--partner")
    {
        Description = "The name of another exchange to run as a partner, on the same clock. Repeat it for more. "
            + "A folder keeps its partners.",
        HelpName = "NAME",
    };

    private readonly Option<string> withoutFunctions = new("--without-functions")
    {
        Description = "Run everything but the functions, and write in this folder the local.settings.json with which "
            + "'func start' runs them. The clock then cannot be moved.",
        HelpName = "DIR",
    };

    private readonly Option<bool> verbose = new(
        "--verbose")
    { Description = "Log routine events as well as warnings." };

    public UpCommand()
        : base("up", "Run the whole platform on this machine until Ctrl-C.")
    {
        Option[] options = [data, clock, port, settings, engines, partners, withoutFunctions, verbose];
        foreach (var option in options)
        {
            Add(option);
        }

        SetAction(async (parsed, cancellation) =>
        {
            try
            {
                return await RunAsync(OptionsFrom(parsed), parsed.GetValue(partners) ?? [], cancellation);
            }
            catch (PlatformException error)
            {
                throw new UnusableInputException(error.Message);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                Console.WriteLine("Stopped.");
                return Done;
            }
        });
    }

    private static async Task<int> RunAsync(PlatformOptions options, string[] partners, CancellationToken cancellation)
    {
        await using var platforms = await PartneredPlatforms.StartAsync(options, partners, cancellation);
        Announce(platforms.Exchanges[0].Platform, options);
        foreach (var (name, folder, partner) in platforms.Exchanges.Skip(1))
        {
            Console.WriteLine($"""
                {name} is its partner.
                  api      {partner.Connection.Api}
                  console  {partner.Connection.Console}
                  keys     in {Path.Combine(folder, Connection.FileName)}
                """);
        }

        await Console.Error.WriteLineAsync($"{await platforms.FailureAsync(cancellation)} The rest is stopping too.");
        return PartFailed;
    }

    private static void Announce(LocalPlatform platform, PlatformOptions options)
    {
        var connection = platform.Connection;
        var now = platform.Clock.GetUtcNow();
        var time = EasternTime.Format(now.AddTicks(-(now.Ticks % TimeSpan.TicksPerSecond)));
        var movable = options is { ClockStart: not null, FunctionsFolder: null };
        Console.WriteLine($"""
            NomCloud is up. Press Ctrl-C to stop.
              api      {connection.Api}
              console  {connection.Console}
              engine   {string.Join(", ", connection.Engines!.Values)}
              fix      {connection.Fix ?? "off"}
              keys     in {Path.Combine(options.DataFolder, Connection.FileName)}
              clock    {time}{(movable ? $", moved by POST {connection.Api}/clock" : "")}
            """);
        if (options.FunctionsFolder is { } project)
        {
            Console.WriteLine($"The API answers once you have run, in {project}:");
            Console.WriteLine("  ServiceBusExtensionVersion=5.23.0 func start");
        }

        if (options.ClockStart is { } asked && (now - asked).Duration() > TimeSpan.FromMinutes(5))
        {
            Console.WriteLine("This folder's clock was already running, so it goes on from where it had got to.");
        }
    }

    private static DateTimeOffset? TimeFrom(string? text) => text switch
    {
        null => null,
        _ when EasternTime.TryParse(text, out var time) => time,
        _ => throw new UnusableInputException(
            $"--clock is '{text}', but must be an ISO 8601 time such as 2026-03-02T09:25:00."),
    };

    private PlatformOptions OptionsFrom(ParseResult parsed) => new()
    {
        DataFolder = parsed.GetRequiredValue(data),
        ClockStart = TimeFrom(parsed.GetValue(clock)),
        Port = parsed.GetValue(port),
        Engines = parsed.GetRequiredValue(engines),
        FunctionsFolder = parsed.GetValue(withoutFunctions),
        Settings = SettingsFrom(parsed),
        Progress = new ProgressLines(),
        Logging = logging => logging
            .SetMinimumLevel(parsed.GetValue(verbose) ? LogLevel.Information : LogLevel.Warning)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(console => console.TimestampFormat = "HH:mm:ss "),
    };

    private Dictionary<string, string?> SettingsFrom(ParseResult parsed)
    {
        var given = GivenSettings.From(parsed.GetValue(settings) ?? []);
        if (parsed.GetRequiredValue(engines).Length > 1)
        {
            given.TryAdd(EngineSettingNames.ExchangeWide, "true");
        }

        return given;
    }

    private sealed class ProgressLines : IProgress<string>
    {
        public void Report(string value) => Console.Error.WriteLine(value);
    }
}
