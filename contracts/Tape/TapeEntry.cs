namespace NomCloud.Contracts;

/// <summary>The one shape in which every kind of entry is buffered and stored.</summary>
/// <param name="First">A bid, a print's price, or 1 for self-help declared. Prices are in 1/10,000 of a dollar.</param>
/// <param name="Second">An offer, or a print's quantity.</param>
public readonly record struct TapeEntry(TapeSource Source, TapePosition Position, long First, long Second)
{
    /// <summary>Self-help concerns every underlying, so it is filed under a name that none can have.</summary>
    public const string EveryUnderlying = "*";

    public const long Absent = -1;

    /// <summary>The entry ends what its source had in force and puts nothing in its place.</summary>
    public bool Withdraws => First == Absent && Second == Absent;

    public static TapeEntry Of(OptionSeries series, in SeriesQuote quote) => new(
        new TapeSource(TapeKind.SeriesQuote, series, quote.Exchange, quote.Participant),
        quote.Position,
        Pack(quote.Bid),
        Pack(quote.Ask));

    public static TapeEntry Of(in UnderlyingQuote quote) =>
        new(new TapeSource(TapeKind.UnderlyingQuote, default, ""), quote.Position, Pack(quote.Bid), Pack(quote.Ask));

    public static TapeEntry Of(in UnderlyingPrint print) => new(
        new TapeSource(TapeKind.UnderlyingPrint, default, print.Market),
        print.Position,
        Pack(print.Price),
        print.Quantity);

    public static TapeEntry Of(in SelfHelp selfHelp) => new(
        new TapeSource(TapeKind.SelfHelp, default, selfHelp.Exchange),
        selfHelp.Position,
        selfHelp.Declared ? 1 : Absent,
        Absent);

    public SeriesQuote ToSeriesQuote() =>
        new(Eastern(), Source.Market, Source.Participant, Unpack(First), Unpack(Second));

    public UnderlyingQuote ToUnderlyingQuote() => new(Eastern(), Unpack(First), Unpack(Second));

    public UnderlyingPrint ToUnderlyingPrint() => new(Eastern(), Source.Market, new Price(First), (int)Second);

    public SelfHelp ToSelfHelp() => new(Eastern(), Source.Market, Declared: !Withdraws);

    private static long Pack(Price? price) => price?.TenThousandths ?? Absent;

    private static Price? Unpack(long value) => value == Absent ? null : new Price(value);

    private TapePosition Eastern() => Position with { At = EasternTime.Of(Position.At) };
}

/// <summary>Who an entry speaks for. Each entry replaces the last one from the same source.</summary>
public readonly record struct TapeSource(
    TapeKind Kind, OptionSeries Series, string Market, string? Participant = null)
{
    /// <summary>A print happens once. Every other entry holds until it is replaced.</summary>
    public bool StaysInForce => Kind != TapeKind.UnderlyingPrint;

    // The writer hashes every entry twice, and the default spends most of that on guarding three short names.
    public override int GetHashCode() => HashCode.Combine(
        Series.Expiration.DayNumber, Series.Strike.TenThousandths + (int)Series.Right, Fold(Market), Fold(Participant));

    private static int Fold(ReadOnlySpan<char> name)
    {
        var hash = 0;
        foreach (var character in name)
        {
            hash = (hash * 131) + character;
        }

        return hash;
    }
}

/// <summary>These numbers are stored.</summary>
public enum TapeKind : byte
{
    SeriesQuote = 0,
    UnderlyingQuote = 1,
    UnderlyingPrint = 2,
    SelfHelp = 3,
}
