using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;

namespace NomCloud.Engine.Fix.Requests;

/// <summary>As much of a series as a request names. Tags that name the same part must agree.</summary>
internal readonly record struct SeriesTags(string? Root, DateOnly? Expiration, OptionRight? Right, Price? Strike)
{
    private const long StrikeUnit = Price.PerDollar / 1_000;
    private const long StrikeLimit = 100_000 * Price.PerDollar;
    private const string ExpirationForm = "the expiration as YYYYMMDD, unless 200 and 205 give its month and day";

    public bool NamesMoreThanRoot => Expiration is not null || Right is not null || Strike is not null;

    /// <exception cref="FieldException">A tag is wrong, or disagrees with another.</exception>
    public static SeriesTags Of(Fields fields)
    {
        fields.Matching(Tag.SecurityType, type => type == Dialect.Option, Dialect.Option);
        var root = fields.Symbol(Tag.Symbol);
        var tags = new SeriesTags(root, ExpirationOf(fields), RightOf(fields), fields.Dollars(Tag.StrikePrice));
        fields.Matching(Tag.SecurityID, tags.AgreesWithSymbol, "the series that the other tags name");
        return tags;
    }

    /// <exception cref="FieldException">A part is missing.</exception>
    public OptionSeries Whole()
    {
        if (!OptionSeries.IsRoot(Root ?? throw Fields.Missing(Tag.Symbol)))
        {
            throw Fields.Bad(Tag.Symbol, "an option root of 1 to 6 letters and digits");
        }

        var series = new OptionSeries(
            Root,
            Expiration ?? throw Fields.Bad(Tag.MaturityDate, ExpirationForm),
            Right ?? throw Fields.Missing(Tag.PutOrCall),
            Strike ?? throw Fields.Missing(Tag.StrikePrice));
        return series.Strike.TenThousandths is > 0 and < StrikeLimit and var strike && strike % StrikeUnit == 0
            ? series
            : throw Fields.Bad(Tag.StrikePrice, "from 0.001 to 99,999.999, in thousandths");
    }

    // FIX 4.4 lets tag 200 hold the day too.
    private static DateOnly? ExpirationOf(Fields fields)
    {
        var (month, day) = (fields[Tag.MaturityMonthYear], fields[Tag.MaturityDay]?.PadLeft(2, '0'));
        var text = fields[Tag.MaturityDate] ?? (month?.Length == "YYYYMMDD".Length ? month : month + day);
        if (text.Length == 0)
        {
            return null;
        }

        if (FixMessage.Date(text) is not { Year: >= 2000 and <= 2099 } date)
        {
            throw Fields.Bad(Tag.MaturityDate, ExpirationForm);
        }

        return month is not null && month != text && month != text[..6] ? throw Disagrees(Tag.MaturityMonthYear)
            : day is not null && day != text[6..] ? throw Disagrees(Tag.MaturityDay)
            : date;

        FieldException Disagrees(Tag tag) => new(tag, $"Tag {tag:D} disagrees with the expiration {text}.");
    }

    // FIX 4.4 says put or call in the CFI code.
    private static OptionRight? RightOf(Fields fields) => (fields.Optional(Dialect.Rights), fields[Tag.CFICode]) switch
    {
        (not OptionRight.Put, ['O', 'C', ..]) => OptionRight.Call,
        (not OptionRight.Call, ['O', 'P', ..]) => OptionRight.Put,
        (var right, null or ['X', ..] or ['O'] or ['O', not ('C' or 'P'), ..]) => right,
        _ => throw Fields.Bad(Tag.CFICode, "that of an option, and agree with tag 201"),
    };

    // Any id but an OCC symbol means nothing here.
    private bool AgreesWithSymbol(string id) => !OptionSeries.TryParse(id, out var series)
        || this == new SeriesTags(series.Root, series.Expiration, series.Right, series.Strike);
}
