using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Local;
using Spectre.Console;

namespace NomCloud.Cli.Demo;

/// <summary>
/// The demo's exchange, its firms and its narrator. Every figure that is told comes back from a real route.
/// </summary>
internal sealed class DemoExchange(LocalPlatform platform, FeedClient feed, CancellationToken cancellation)
    : IDisposable
{
    public const string Underlying = "XYZ";
    public const string Series = "XYZ270115C00050000";

    private const int Margin = 10;

    private static readonly DateOnly Day = new(2026, 3, 2);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private readonly Dictionary<string, PlatformClient> firms = [];
    private DateTimeOffset lastTold;
    private int orders;

    public static IReadOnlyList<(string Name, string Who)> Firms { get; } =
    [
        ("MAKER", "A Market Maker, which quotes a bid and an offer."),
        ("RETAIL", "A broker with orders from Customers, whom the rule protects most."),
        ("FUND", "A trading firm. It is a broker-dealer, and so not a Customer."),
        ("BANK", "Another broker-dealer."),
    ];

    public PlatformClient Operator => platform.Client;

    public DateTimeOffset Now => platform.Clock.GetUtcNow();

    public PlatformClient this[string firm] => firms[firm];

    public static DateTimeOffset At(int hour, int minute, int second = 0) =>
        EasternTime.At(Day, new TimeOnly(hour, minute, second));

    public static async Task<DemoExchange> StartAsync(LocalPlatform platform, CancellationToken cancellation)
    {
        var demo = new DemoExchange(
            platform,
            await FeedClient.ConnectAsync(new Uri(platform.Connection.Engine), cancellation: cancellation),
            cancellation);
        foreach (var firm in Firms.Select(each => each.Name))
        {
            demo.firms[firm] = await platform.Client.IssueKeyAsync(Role.Participant, firm, cancellation);
        }

        return demo;
    }

    public static void Heading(string title)
    {
        AnsiConsole.WriteLine();
        AnsiConsole.MarkupLineInterpolated($"[bold]{title}[/]");
    }

    /// <summary>A line under the last one told, wrapped clear of the times.</summary>
    public static void Explain(string label, string text) =>
        Write("", $"[blue]{Markup.Escape(label)}[/] [dim]{Markup.Escape(text)}[/]");

    /// <summary>A line with its time. News that is read after later news is given that later time.</summary>
    public void Tell(string text, DateTimeOffset? at = null)
    {
        lastTold = new[] { lastTold, at ?? Now }.Max();
        Write($"[dim]{EasternTime.TimeOfDay(lastTold)}[/]", Markup.Escape(text));
    }

    /// <summary>A line of a list, with a name in place of a time.</summary>
    public static void List(string name, string text) => Write($"[blue]{Markup.Escape(name)}[/]", Markup.Escape(text));

    public Task MoveClockAsync(DateTimeOffset to) =>
        to > Now ? Operator.MoveClockAsync(to, cancellation) : Task.CompletedTask;

    public Task<IReadOnlyList<JsonElement>> AwayQuoteAsync(decimal bid, decimal ask) =>
        Operator.SendCommandsAsync(
            new { type = "awayQuote", series = Series, exchange = "CBOE", bid, bidSize = 50, ask, askSize = 50 });

    public Task<IReadOnlyList<JsonElement>> OrderAsync(
        string firm, Capacity capacity, Side side, int quantity, decimal? price, bool iso = false) =>
        this[firm].SendCommandsAsync(
            new { type = "order", id = $"{++orders}", series = Series, capacity, side, quantity, price, iso });

    /// <summary>The public feed's next line of a type.</summary>
    public async Task<JsonElement> FeedAsync(string type) =>
        (await feed.ReadUntilAsync(type, cancellation).WaitAsync(LongestWait))[^1];

    /// <summary>Reads a route until it shows what the platform is working towards.</summary>
    public async Task<T> UntilAsync<T>(PlatformClient reader, string path, Func<T, bool> holds)
    {
        var giveUp = DateTimeOffset.UtcNow + LongestWait;
        while (DateTimeOffset.UtcNow < giveUp)
        {
            if (await reader.GetAsync<T>(path, cancellation) is var shown && holds(shown))
            {
                return shown;
            }

            await Task.Delay(50, cancellation);
        }

        throw new PlatformException($"The demo waited {LongestWait.TotalMinutes} minutes for {path} to move on.");
    }

    public void Dispose() => feed.Dispose();

    private static void Write(string time, string markup)
    {
        if (Console.IsOutputRedirected)
        {
            Console.WriteLine($"{Markup.Remove(time),-Margin}{Markup.Remove(markup)}");
            return;
        }

        AnsiConsole.Write(
            new Grid().AddColumn(new GridColumn().Width(Margin - 2).NoWrap()).AddColumn().AddRow(time, markup));
    }
}
