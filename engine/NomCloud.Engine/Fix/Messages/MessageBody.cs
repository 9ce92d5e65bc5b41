using System.Globalization;
using System.Runtime.CompilerServices;
using NomCloud.Contracts;

namespace NomCloud.Engine.Fix.Messages;

/// <summary>
/// The type and the own fields of a message to a client. A report waits in this form, as FIX 4.4 spells it, until a
/// session has a version and a sequence number for it.
/// </summary>
internal sealed class MessageBody(string type)
{
    private const int LongestValue = 400;

    private const int FieldsOfReport = 28;

    // Many reports share each millisecond.
    [ThreadStatic]
    private static (long Millisecond, string? Text) lastTimestamp;

    private readonly List<(Tag Tag, string Value)> fields = new(FieldsOfReport);

    public string Type => type;

    public IReadOnlyList<(Tag Tag, string Value)> Fields => fields;

    public string? this[Tag tag] => fields.Find(item => item.Tag == tag).Value;

    /// <summary>The body of a stored report or of a message that was sent.</summary>
    public static MessageBody Of(FixMessage message)
    {
        var body = new MessageBody(message.Type);
        body.fields.AddRange(message.Fields.Where(item => !DataDictionary.IsHeaderOrTrailer(item.Tag)));
        return body;
    }

    public static string Timestamp(DateTimeOffset at)
    {
        var millisecond = at.UtcTicks / TimeSpan.TicksPerMillisecond;
        if (lastTimestamp.Text is null || lastTimestamp.Millisecond != millisecond)
        {
            lastTimestamp =
                (millisecond, at.UtcDateTime.ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture));
        }

        return lastTimestamp.Text;
    }

    /// <summary>
    /// The value comes out as printable ASCII, so no user's text can end a field or upset a client's count of bytes.
    /// An empty one is left out.
    /// </summary>
    public MessageBody Add(Tag tag, string? value) =>
        value?.Length > LongestValue || value.AsSpan().ContainsAnyExceptInRange(' ', '~')
            ? Echo(tag, string.Concat(value!.Take(LongestValue).Select(c => c is >= ' ' and <= '~' ? c : '?')))
            : Echo(tag, value);

    /// <summary>For a value that the client sent in a text field, and must get back byte for byte.</summary>
    public MessageBody Echo(Tag tag, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            fields.Add((tag, value));
        }

        return this;
    }

    public MessageBody Add(Tag tag, long number) => Echo(tag, number.ToString(CultureInfo.InvariantCulture));

    public MessageBody Add(Tag tag, decimal? number) => number is { Scale: 0 } whole
        ? Echo(tag, whole == 0 ? "0" : whole.ToString(CultureInfo.InvariantCulture))
        : Echo(tag, number?.ToString("0.######", CultureInfo.InvariantCulture));

    public MessageBody Add(Tag tag, Price? price) => Add(tag, price?.ToString());

    public MessageBody Add(Tag tag, DateTimeOffset at) => Add(tag, Timestamp(at));

    public MessageBody Add<T>(Codes<T> codes, T? value)
        where T : struct => Add(codes.Tag, value is { } known ? codes.CodeOf(known) : null);

    public MessageBody Add(OptionSeries series)
    {
        var (year, month, day) = series.Expiration;
        var expiration = ((year * 10_000) + (month * 100) + day).ToString("D8", CultureInfo.InvariantCulture);
        return Add(Tag.Symbol, series.Root)
            .Add(Tag.SecurityType, Dialect.Option)
            .Add(Tag.MaturityMonthYear, expiration[..6])
            .Add(Tag.MaturityDate, expiration)
            .Add(Dialect.Rights, series.Right)
            .Add(Tag.StrikePrice, series.Strike.Dollars);
    }

    public MessageBody Set(Tag tag, string? value) => Remove(tag).Add(tag, value);

    public MessageBody Remove(params ReadOnlySpan<Tag> tags)
    {
        for (var index = fields.Count - 1; index >= 0; index--)
        {
            if (tags.Contains(fields[index].Tag))
            {
                fields.RemoveAt(index);
            }
        }

        return this;
    }

    public override string ToString()
    {
        var text = new DefaultInterpolatedStringHandler(0, 0, CultureInfo.InvariantCulture, stackalloc char[512]);
        text.AppendLiteral("35=");
        text.AppendLiteral(type);
        text.AppendLiteral("\u0001");
        foreach (var (tag, value) in fields)
        {
            text.AppendFormatted((int)tag);
            text.AppendLiteral("=");
            text.AppendLiteral(value);
            text.AppendLiteral("\u0001");
        }

        return text.ToStringAndClear();
    }
}
