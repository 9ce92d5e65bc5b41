namespace NomCloud.Matching;

/// <summary>
/// How large the state is, and may be. Each thing counts for a fixed number of bytes: about the most that it takes in
/// the engine's process, with its place on the tape and its events at the close. Memory itself is never measured, so
/// a replay, a loaded snapshot and a standby all come to the same count. A change to a number here changes what is
/// rejected, and so needs a new revision of the rules.
/// </summary>
internal sealed class StateSize
{
    public const int DefaultMegabytes = 8_192;
    public const long Megabyte = 1 << 20;

    public const int Class = 16_384;
    public const int Series = 2_048;
    public const int Participant = 2_048;
    public const int MakerInClass = 1_024;
    public const int MakerInSeries = 48;
    public const int Order = 2_048;
    public const int QuoteSide = 1_024;
    public const int AwayQuote = 1_024;
    public const int IdRun = 128;
    public const int Halt = 512;
    public const int RouteFill = 256;
    public const int Correction = 256;

    // What is left under the limit, so that the test of each command is against zero.
    private long room = DefaultMegabytes * Megabyte;

    public bool IsFull => room <= 0;

    public int LimitMegabytes { get; private set; } = DefaultMegabytes;

    /// <summary>What the host last said that its gateways hold.</summary>
    public int GatewayMegabytes { get; private set; }

    /// <summary>That of the market alone.</summary>
    public long Bytes => ((LimitMegabytes - (long)GatewayMegabytes) * Megabyte) - room;

    /// <summary>The count from scratch, which the running one must equal. It walks every series.</summary>
    public static long Count(Market market)
    {
        var bytes = ((long)market.Corrections.Count * Correction) + (market.Routes.CountFills() * RouteFill);
        foreach (var optionClass in market.Registry.Classes)
        {
            bytes += Class + OfHalts(optionClass);
            foreach (var series in optionClass.Series)
            {
                bytes += Series + (series.Away.Quotes.Length * AwayQuote);
            }
        }

        foreach (var participant in market.Registry.Participants)
        {
            bytes += Participant + ((long)participant.Orders.Count * Order)
                + ((long)participant.UsedIds.RunCount * IdRun);
            foreach (var maker in participant.Makers)
            {
                bytes += OfMakerIn(maker.Class) + ((long)maker.CountQuoteSides() * QuoteSide);
            }
        }

        return bytes;
    }

    public static long OfHalts(OptionClass optionClass) =>
        (long)(optionClass.Halts.Count + optionClass.EndedHalts.Count) * Halt;

    public static long OfMakerIn(OptionClass optionClass) =>
        MakerInClass + ((long)optionClass.Series.Count * MakerInSeries);

    /// <param name="bytes">Negative for what has gone.</param>
    public void Add(long bytes) => room -= bytes;

    /// <summary>For after a step that changes much at once, and keeps no count of it.</summary>
    public void Recount(Market market) => Add(Count(market) - Bytes);

    public void Set(int limitMegabytes, int gatewayMegabytes)
    {
        var bytes = Bytes;
        (LimitMegabytes, GatewayMegabytes) = (limitMegabytes, gatewayMegabytes);
        Add(bytes - Bytes);
    }
}
