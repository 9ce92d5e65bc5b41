using System.Globalization;
using NomCloud.Contracts;
using NomCloud.Matching;
using QuickFix;
using QuickFix.Fields;
using Price = NomCloud.Contracts.Price;

namespace NomCloud.Engine.Fix.Messages;

/// <summary>Reads a request's fields. Each fault is a <see cref="FormatException"/> that names the tag.</summary>
internal readonly struct Fields(FieldMap message)
{
    public static FormatException Missing(int tag) => new($"Tag {tag} is required.");

    public static FormatException Bad(int tag, string form) => new($"Tag {tag} must be {form}.");

    public string? Text(int tag) => message.IsSetField(tag) ? message.GetString(tag) : null;

    public string? Name(int tag, int longest) => Text(tag) switch
    {
        { } text when text.Length > longest || text.ContainsAnyExceptInRange(' ', '~') || text.Trim() != text =>
            throw Bad(tag, $"at most {longest} printable ASCII characters, with no space at either end"),
        var text => text,
    };

    public T? Optional<T>(Codes<T> codes)
        where T : struct =>
        Text(codes.Tag) is { } code ? codes.ValueOf(code) ?? throw Bad(codes.Tag, $"one of {codes.Choices}") : null;

    public T Required<T>(Codes<T> codes)
        where T : struct => Optional(codes) ?? throw Missing(codes.Tag);

    public int? Quantity() => Number(Tags.OrderQty) switch
    {
        null => null,
        >= 1 and <= EngineCommand.LargestQuantity and var contracts when decimal.IsInteger(contracts) => (int)contracts,
        _ => throw Bad(Tags.OrderQty, "a whole number from 1 to 999,999"),
    };

    public Price? Dollars(int tag) => Number(tag) switch
    {
        null => null,
        { } dollars when Price.Fault(dollars) is { } fault => throw new FormatException($"Tag {tag}: {fault}."),
        { } dollars => Price.FromDollars(dollars),
    };

    public string? Symbol(int tag) => Text(tag)?.Trim().ToUpperInvariant();

    public OptionSeries Series()
    {
        var root = Symbol(Tags.Symbol) ?? throw Missing(Tags.Symbol);
        if (!OptionSeries.IsRoot(root))
        {
            throw Bad(Tags.Symbol, "an option root of 1 to 6 letters and digits");
        }

        var strike = Dollars(Tags.StrikePrice) ?? throw Missing(Tags.StrikePrice);
        var series = new OptionSeries(root, Expiration(), Required(Dialect.Rights), strike);
        return OptionSeries.TryParse(series.ToString(), out var spelled) && spelled == series
            ? series
            : throw Bad(Tags.StrikePrice, "from 0.001 to 99,999.999, in thousandths");
    }

    private DateOnly Expiration()
    {
        var date = Text(Tags.MaturityDate) ?? (Text(Tags.MaturityMonthYear) + Text(Tags.MaturityDay)?.PadLeft(2, '0'));
        return DateOnly.TryParseExact(date, "yyyyMMdd", out var day) && day.Year is >= 2000 and <= 2099
            ? day
            : throw Bad(Tags.MaturityDate, "the expiration as YYYYMMDD, unless 200 and 205 give its month and day");
    }

    private decimal? Number(int tag)
    {
        const NumberStyles plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        return Text(tag) is not { } text ? null
            : decimal.TryParse(text, plain, CultureInfo.InvariantCulture, out var number) ? number
            : throw Bad(tag, "a number such as 2.05");
    }
}
