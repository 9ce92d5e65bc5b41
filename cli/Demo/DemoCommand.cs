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
            using var demo = await DemoExchange.StartAsync(platform, cancellation);
            IntroduceFirms();
            await new OpeningStory(demo).PlayAsync();
            await new ObviousErrorStory(demo).PlayAsync();
            await new AppealStory(demo).PlayAsync();
            if (serve)
            {
                await DeskDemo.ServeAsync(demo, platform, folder.FullName, cancellation);
            }
            else
            {
                SuggestNextSteps();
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

    private static void IntroduceFirms()
    {
        DemoExchange.Heading("Four invented firms trade one option, the XYZ January 2027 50 call");
        foreach (var (name, who) in DemoExchange.Firms)
        {
            DemoExchange.List(name, who);
        }
    }

    private static void SuggestNextSteps()
    {
        DemoExchange.Heading("What to try next");
        Console.WriteLine("""
            nomcloud demo --serve                      Rule on waiting cases in a browser.
            nomcloud up --clock 2026-03-02T10:00:00    Run your own exchange: see docs/tutorial.md.
            nomcloud review FILLS --quotes QUOTES      Check your own fills for errors.
            nomcloud drill                             Watch a market-wide event.
            """);
    }

    private static Task<LocalPlatform> StartAsync(string folder, CancellationToken cancellation) =>
        AnsiConsole.Status().StartAsync("Starting Azurite, the bus, the engine and the function host", status =>
        {
            var progress = new Progress<string>(AnsiConsole.Profile.Capabilities.Interactive
                ? news => status.Status(Markup.Escape(news))
                : Console.Error.WriteLine);
            var options =
                new PlatformOptions { DataFolder = folder, ClockStart = DemoExchange.At(9, 20), Progress = progress };
            return LocalPlatform.StartAsync(options, cancellation);
        });
}
