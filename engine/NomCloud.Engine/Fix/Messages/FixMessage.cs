using System.Collections.Frozen;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace NomCloud.Engine.Fix.Messages;

/// <summary>A whole message, split into its fields. It keeps what is wrong with it, and never throws.</summary>
internal sealed class FixMessage
{
    public const char Separator = '\u0001';

    /// <summary>Each field that may hold the separator, by the tag before it that gives its length.</summary>
    private static readonly FrozenDictionary<int, int> DataTags =
        new[] { 90, 95, 212, 348, 350, 352, 354, 356, 358, 360, 362, 364, 445, 618, 621 }
            .Select(length => KeyValuePair.Create(length, length + 1))
            .Append(KeyValuePair.Create(93, 89))
            .ToFrozenDictionary();

    private static readonly string[] SingleBytes = [.. Enumerable.Range(0, 256).Select(code => $"{(char)code}")];

    private readonly List<(Tag Tag, string Value)> fields;

    // By a tag's low byte: where to start looking for it, plus one. An order is asked for a hundred tags that it lacks.
    private FirstPlaces firstPlaces;

    /// <param name="text">One character for each byte.</param>
    public FixMessage(ReadOnlySpan<char> text)
    {
        (Length, fields) = (text.Length, new(text.Count(Separator)));
        for (var rest = text; rest.IndexOf(Separator) is >= 0 and var end; rest = rest[(end + 1)..])
        {
            var equals = rest[..end].IndexOf('=');
            if (equals < 0 || !TryReadTag(rest[..equals], out var tag))
            {
                HasUnreadableField = true;
                continue;
            }

            if (DataLength(tag) + equals + 1 is { } dataEnd && dataEnd < rest.Length && rest[(int)dataEnd] == Separator)
            {
                end = (int)dataEnd;
            }

            var value = rest[(equals + 1)..end];
            fields.Add(((Tag)tag, value is [<= '\u00ff' and var only] ? SingleBytes[only] : value.ToString()));
            ref var first = ref firstPlaces[(byte)tag];
            first = first > 0 ? first : (byte)Math.Min(fields.Count, byte.MaxValue);
        }

        (Type, Sequence) = (this[Tag.MsgType] ?? "", Number(Tag.MsgSeqNum));
    }

    public int Length { get; }

    /// <summary>Some text between two separators is not a number, an equals sign and a value.</summary>
    public bool HasUnreadableField { get; }

    /// <summary>The message was over the limit of length, and only its beginning is here.</summary>
    public bool IsTooLong { get; init; }

    public IReadOnlyList<(Tag Tag, string Value)> Fields => fields;

    public string Type { get; }

    public long? Sequence { get; }

    /// <summary>The tag's first value.</summary>
    public string? this[Tag tag] => IndexOf(tag) is >= 0 and var index ? fields[index].Value : null;

    /// <summary>The place of the tag's first field, or -1.</summary>
    public int IndexOf(Tag tag)
    {
        for (var index = firstPlaces[(byte)tag] - 1; (uint)index < fields.Count; index++)
        {
            if (fields[index].Tag == tag)
            {
                return index;
            }
        }

        return -1;
    }

    public bool IsYes(Tag tag) => this[tag] == "Y";

    /// <summary>Null unless the value is digits alone.</summary>
    public long? Number(Tag tag) => Digits(this[tag]);

    /// <summary>To the second. Null unless the value is a UTC timestamp, with or without a fraction.</summary>
    public DateTimeOffset? Time(Tag tag)
    {
        var text = this[tag].AsSpan();
        if (text is not [_, _, _, _, _, _, _, _, '-', _, _, ':', _, _, ':', _, _, .. var fraction]
            || !(fraction.IsEmpty || (fraction[0] == '.' && Digits(fraction[1..]) is not null)))
        {
            return null;
        }

        // .NET has no leap second.
        return (Date(text[..8]), Digits(text[9..11]), Digits(text[12..14]), Digits(text[15..17]))
            is ({ } date, < 24 and var hour, < 60 and var minute, <= 60 and var second)
            ? new DateTimeOffset(date, new TimeOnly((int)hour, (int)minute, Math.Min((int)second, 59)), TimeSpan.Zero)
            : null;
    }

    /// <summary>Null unless the text is YYYYMMDD.</summary>
    public static DateOnly? Date(ReadOnlySpan<char> text)
    {
        var digits = text.Length == "YYYYMMDD".Length ? (int)(Digits(text) ?? 0) : 0;
        var (year, month, day) = (digits / 10_000, digits / 100 % 100, digits % 100);
        return year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    /// <summary>Null unless the text is 1 to 18 digits.</summary>
    public static long? Digits(ReadOnlySpan<char> text)
    {
        var number = 0L;
        foreach (var digit in text)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return null;
            }

            number = (10 * number) + (digit - '0');
        }

        return text.Length is > 0 and <= 18 ? number : null;
    }

    private static bool TryReadTag(ReadOnlySpan<char> text, out int tag)
    {
        tag = Digits(text) is <= int.MaxValue and var plain ? (int)plain : 0;
        return tag > 0 || int.TryParse(text, NumberStyles.AllowLeadingSign, null, out tag);
    }

    private long? DataLength(int tag) =>
        fields is [.., var (before, length)] && DataTags.TryGetValue((int)before, out var data) && data == tag
            ? Digits(length)
            : null;

    [InlineArray(256)]
    private struct FirstPlaces
    {
        private byte place;
    }
}
