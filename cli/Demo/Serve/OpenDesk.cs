using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Cli.Demo.Serve;

/// <summary>The morning after the narrated day, left half done for whoever signs in at the review desk.</summary>
internal static class OpenDesk
{
    /// <summary>Runs until it is cancelled, or a part of the platform stops.</summary>
    public static async Task ServeAsync(
        Stage stage, LocalPlatform platform, string folder, CancellationToken cancellation)
    {
        Stage.Chapter("The review desk");
        stage.Tell("Playing the next morning, to leave a case in every state.");
        await using var partners = await StartPartnersAsync(platform, folder, cancellation);
        await PrepareAsync(stage, partners).WaitAsync(cancellation);
        Console.WriteLine($"\n{HowToSignIn(stage, platform.Connection)}");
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

    public static async Task PrepareAsync(Stage stage, ExchangeGroup partners)
    {
        var day = ExchangeCalendar.Standard.NextTradingDay(EasternTime.DateOf(stage.Now));
        await stage.MoveClockAsync(EasternTime.At(day, new TimeOnly(9, 50)));
        var floor = new Floor(stage, stage.Operator);
        var cases = new Caseload(stage, floor);
        await cases.OpenEarlyCasesAsync();
        await cases.OpenRecentCasesAsync();
        await new MarketTroubles(stage, floor).CauseAsync();
        await new SuspectedEvent(stage, floor, cases, partners).PlayAsync();
        await cases.OpenWaitingCasesAsync();
    }

    private static string HowToSignIn(Stage stage, Connection connection) => $"""
        Open {connection.Console} and sign in with one of these keys:

          an Official         {connection.Keys.Official}
          FUND, a trader      {stage["FUND"].Key}
          MAKER, its contra   {stage[Floor.Maker].Key}
          the operator        {connection.Keys.Operator}

        A browser holds one sign-in, so use a private window for a second. The exchange's clock runs on in real time.
        Two partner exchanges are running too, and accept any terms that you propose for the market event.
        Ctrl+C stops the platform and discards it, keys and all.
        """;
}
