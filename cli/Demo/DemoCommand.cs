using System.CommandLine;
using NomCloud.Cli.Demo.Serve;
using NomCloud.Local;
using Spectre.Console;

namespace NomCloud.Cli.Demo;

internal sealed class DemoCommand : Command
{
    public DemoCommand()
        : base("demo", "Play a short trading day through a platform of its own, and narrate it.")
    {
        var serve = new Option<bool>("--serve")
        {
            Description = "Then leave the platform running, with cases waiting at the review desk.",
        };
        Options.Add(serve);
        SetAction((parsed, cancellation) => PlayAsync(parsed.GetValue(serve), cancellation));
    }

    private static async Task PlayAsync(bool serve, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("nomcloud-demo-");
        try
        {
            await using var platform = await StartAsync(folder.FullName, cancellation);
            using var stage = await Stage.SetAsync(platform, cancellation);
            await new TheOpening(stage).PlayAsync();
            await new TheBadFill(stage).PlayAsync();
            await new TheAppeal(stage).PlayAsync();
            if (serve)
            {
                await OpenDesk.ServeAsync(stage, platform, folder.FullName, cancellation);
            }
        }
        catch (PlatformException error)
        {
            throw new UnusableInputException(error.Message);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Console.WriteLine("Stopped.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Task<LocalPlatform> StartAsync(string folder, CancellationToken cancellation) =>
        AnsiConsole.Status().StartAsync("Starting Azurite, the bus, the engine and the function host", status =>
        {
            var progress = new Progress<string>(AnsiConsole.Profile.Capabilities.Interactive
                ? news => status.Status(Markup.Escape(news))
                : Console.Error.WriteLine);
            var options =
                new PlatformOptions { DataFolder = folder, ClockStart = Stage.At(9, 20), Progress = progress };
            return LocalPlatform.StartAsync(options, cancellation);
        });
}
