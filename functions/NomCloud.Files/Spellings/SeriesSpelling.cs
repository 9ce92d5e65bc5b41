using System.Globalization;
using System.Text.RegularExpressions;

namespace NomCloud.Files;

/// <summary>Option symbols as the OCC, brokers and vendors write them. A date in one is never day first.</summary>
public static partial class SeriesSpelling
{
    private const RegexOptions Options = RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace;
    private const string Root = "(?<root>[A-Z][A-Z0-9]{0,5}?([./ ][A-Z])?)";
    private const string Strike = @"(?<strike>[1-9][0-9]{0,4}(\.[0-9]{1,4})?|0?\.[0-9]{1,4})";
    private const string Right = "(?<right>C(ALL)?|P(UT)?)";
    private const string Month = "(?<month>JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]{0,6}";
    private const string Day = "(?<day>[0-9]{1,2})";
    private const string Year = "(?<year>(20)?[0-9]{2})";

    private static readonly Price HighestStrike = Price.FromDollars(99_999.999m);

    /// <summary>Null if the text is not an option's symbol or description.</summary>
    public static OptionSeries? Read(ReadOnlySpan<char> symbol)
    {
        if (OptionSeries.TryParse(symbol is ['O', ':', .. var bare] ? bare : symbol, out var series))
        {
            return series;
        }

        var text = symbol.Length <= Cell.LongestValue ? symbol.Trim().ToString().ToUpperInvariant() : "";
        text = text.Replace('\u00a0', ' ');
        var match = new[] { MonthFirst(), YearFirst(), InWords() }
            .Select(form => form.Match(text))
            .FirstOrDefault(each => each.Success);
        if (match is null)
        {
            return null;
        }

        var (root, month) = (RootOf(Part("root")), Part("month"));

        // SPX (SPXW) gives the underlying and then the root, and SPX (WEEKLYS) does not.
        root = Part("remark") is var remark && remark.Length == root.Length + 1
            && remark.StartsWith(root, StringComparison.Ordinal) ? remark : root;
        var strike = match.Groups["thousandths"].Success ? Number("thousandths") / 1000 : Number("strike");
        var expiration = DateSpelling.Valid(
            2000 + ((int)Number("year") % 100),
            char.IsDigit(month[0]) ? (int)Number("month") : DateSpelling.MonthNamed(month),
            (int)Number("day"));
        return expiration is { } day && OptionSeries.IsRoot(root) && IsStrike(Price.FromDollars(strike))
            ? new(root, day, Part("right")[0] == 'C' ? OptionRight.Call : OptionRight.Put, Price.FromDollars(strike))
            : null;

        string Part(string name) => match.Groups[name].Value;

        decimal Number(string name) => decimal.Parse(Part(name), CultureInfo.InvariantCulture);
    }

    /// <summary>The options of BRK.B have the root BRKB, and those of $OEX have OEX.</summary>
    internal static string RootOf(string ticker) => ticker switch
    {
        ['$' or '^', .. var index] => index,
        [.. var company, '.' or '/' or ' ', var shareClass] => company + shareClass,
        _ => ticker,
    };

    internal static bool IsStrike(Price strike) =>
        strike > Price.Zero && strike <= HighestStrike && strike.TenThousandths % 10 == 0;

    /// <summary>A stock, an index, a currency pair or a future: nothing like a mistyped series.</summary>
    internal static bool IsOtherInstrument(ReadOnlySpan<char> symbol) => OtherInstrument().IsMatch(symbol);

    // XYZ_011527C50
    [GeneratedRegex($@"^{Root} _ (?<month>[0-9][0-9]) (?<day>[0-9][0-9]) {Year} {Right} {Strike} \z", Options)]
    private static partial Regex MonthFirst();

    // .XYZ270115C50, -XYZ270115C50, XYZ 270115C50 and XYZ---270115C00050000. With nothing to set it off from an OCC
    // symbol, a strike of five digits may as well be in thousandths, and is refused.
    [GeneratedRegex(
        $@"^(?![A-Z0-9]+[CP][0-9]{{5}}\z) (O:|[-+.])? {Root} [-_\ ]* {Year} (?<month>[0-9][0-9]) (?<day>[0-9][0-9])
            \ ? {Right} \ ? ({Strike} | (?<thousandths>[0-9]{{8}})) (&[A-Z])? \z",
        Options)]
    private static partial Regex YearFirst();

    // XYZ 15JAN27 50 C, XYZ 1/15/2027 Call $50.00, XYZ US 01/15/27 C50 Equity, XYZ Jan 15 '27 $50 Call
    [GeneratedRegex(
        $@"^{Root} (\ US|\ 100)? (\ \((?<remark>[A-Z]+)\))? \ +
            ( {Day} [-\ ]? {Month} [-\ ]? {Year} | {Month} \ ? {Day} [,'\ ]+ {Year}
            | (?<month>[0-9]{{1,2}}) / {Day} / {Year} | (?<year>20[0-9][0-9]) - (?<month>[0-9][0-9]) - {Day}
            | (?<year>20[0-9][0-9]) (?<month>[0-9][0-9]) (?<day>[0-9][0-9]) )
            (\ 00:00:00\ E[SD]T)? \ + (\$? {Strike} \ * {Right} | {Right} \ * \$? {Strike}) (\ (EQUITY|INDEX))? \z",
        Options)]
    private static partial Regex InWords();

    [GeneratedRegex(
        @"^([$^]?[A-Za-z]{1,6}([-./ ][A-Za-z]{1,3})? | [A-Z]{1,3}[FGHJKMNQUVXZ][0-9]{1,2} | \.?/.+) \z", Options)]
    private static partial Regex OtherInstrument();
}
