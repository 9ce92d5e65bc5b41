using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Cli.Demo.Serve;

/// <summary>The morning after the narrated day, left half done for whoever signs in at the review desk.</summary>
internal static class DeskDemo
{
    /// <summary>Runs until it is cancelled, or a part of the platform stops.</summary>
    public static async Task ServeAsync(
        DemoExchange demo, LocalPlatform platform, string folder, CancellationToken cancellation)
    {
        DemoExchange.Heading("The review desk");
        demo.Tell("Playing the next morning, to leave a case in every state.");
        await using var partners = await StartPartnersAsync(platform, folder, cancellation);
        await PrepareAsync(demo, partners).WaitAsync(cancellation);
        Console.WriteLine($"\n{HowToSignIn(demo, platform.Connection)}");
        cancellation.Register(() => Console.WriteLine("Stopping the three exchanges."));
        var failure = platform.FailureAsync(cancellation);
        await await Task.WhenAny(failure, SuspectedEvent.KeepAcceptingAsync(partners, cancellation));
        throw new PlatformException(await failure);
    }

    public static async Task<ExchangeGroup> StartPartnersAsync(
        LocalPlatform platform, string folder, CancellationToken cancellation)
    {
        var options =
            new PlatformOptions { DataFolder = Path.Combine(folder, "partners"), SharedClock = platform.Clock };
        var partners = await ExchangeGroup.StartAsync(SuspectedEvent.Partners, options, cancellation);
        try
        {
            await ExchangeGroup.LinkAsync([platform, .. partners.Platforms], cancellation);
            return partners;
        }
        catch
        {
            await partners.DisposeAsync();
            throw;
        }
    }

    public static async Task PrepareAsync(DemoExchange demo, ExchangeGroup partners)
    {
        var day = ExchangeCalendar.Standard.NextTradingDay(EasternTime.DateOf(demo.Now));
        await demo.MoveClockAsync(EasternTime.At(day, new TimeOnly(9, 50)));
        var market = new SimulatedMarket(demo, demo.Operator);
        var cases = new Caseload(demo, market);
        await cases.OpenEarlyCasesAsync();
        await cases.OpenRecentCasesAsync();
        await new MarketIncidents(demo, market).CauseAsync();
        await new SuspectedEvent(demo, market, cases, partners).PlayAsync();
        await cases.OpenWaitingCasesAsync();
    }

    private static string HowToSignIn(DemoExchange demo, Connection connection) => $"""
        Open {connection.Console} and sign in with one of these keys:

          an Official         {connection.Keys.Official}
          FUND, a trader      {demo["FUND"].Key}
          MAKER, its contra   {demo[SimulatedMarket.Maker].Key}
          the operator        {connection.Keys.Operator}

        A browser holds one sign-in, so use a private window for a second. The exchange's clock runs on in real time.
        Two partner exchanges are running too, and accept any terms that you propose for the market event.
        Ctrl+C stops the platform and discards it, keys and all.
        """;
}
