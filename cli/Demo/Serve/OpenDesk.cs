using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Cli.Demo.Serve;

/// <summary>The morning after the narrated day, left half done for whoever signs in at the review desk.</summary>
internal static class OpenDesk
{
    /// <summary>Runs until it is cancelled, or a part of the platform stops.</summary>
    public static async Task ServeAsync(Stage stage, LocalPlatform platform, CancellationToken cancellation)
    {
        Stage.Chapter("The review desk");
        stage.Tell("Playing the next morning, to leave a case in every state.");
        await PrepareAsync(stage).WaitAsync(cancellation);
        Console.WriteLine($"\n{HowToSignIn(stage, platform.Connection)}");
        throw new PlatformException(await platform.FailureAsync(cancellation));
    }

    public static async Task PrepareAsync(Stage stage)
    {
        var day = ExchangeCalendar.Standard.NextTradingDay(EasternTime.DateOf(stage.Now));
        await stage.MoveClockAsync(EasternTime.At(day, new TimeOnly(9, 50)));
        var floor = new Floor(stage, stage.Operator);
        var cases = new Caseload(stage, floor);
        await cases.OpenEarlyCasesAsync();
        await cases.OpenRecentCasesAsync();
        await new MarketTroubles(stage, floor).CauseAsync();
        await cases.OpenWaitingCasesAsync();
    }

    private static string HowToSignIn(Stage stage, Connection connection) => $"""
        Open {connection.Console} and sign in with one of these keys:

          an Official         {connection.Keys.Official}
          FUND, a trader      {stage["FUND"].Key}
          MAKER, its contra   {stage[Floor.Maker].Key}
          the operator        {connection.Keys.Operator}

        A browser holds one sign-in, so use a private window for a second. The exchange's clock runs on in real time.
        Ctrl+C stops the platform and discards it, keys and all.
        """;
}
