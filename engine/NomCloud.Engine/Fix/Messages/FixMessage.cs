using System.Collections.Frozen;
using System.Globalization;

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

    private readonly List<(Tag Tag, string Value)> fields = [];

    /// <param name="text">One character for each byte.</param>
    public FixMessage(string text)
    {
        Length = text.Length;
        for (var rest = text.AsSpan(); rest.IndexOf(Separator) is >= 0 and var end; rest = rest[(end + 1)..])
        {
            var equals = rest[..end].IndexOf('=');
            if (equals < 0 || !int.TryParse(rest[..equals], NumberStyles.AllowLeadingSign, null, out var tag))
            {
                HasUnreadableField = true;
                continue;
            }

            if (DataLength(tag) + equals + 1 is { } dataEnd && dataEnd < rest.Length && rest[(int)dataEnd] == Separator)
            {
                end = (int)dataEnd;
            }

            fields.Add(((Tag)tag, rest[(equals + 1)..end].ToString()));
        }
    }

    public int Length { get; }

    /// <summary>Some text between two separators is not a number, an equals sign and a value.</summary>
    public bool HasUnreadableField { get; }

    /// <summary>The message was over the limit of length, and only its beginning is here.</summary>
    public bool IsTooLong { get; init; }

    public IReadOnlyList<(Tag Tag, string Value)> Fields => fields;

    public string Type => this[Tag.MsgType] ?? "";

    public long? Sequence => Number(Tag.MsgSeqNum);

    /// <summary>The tag's first value.</summary>
    public string? this[Tag tag]
    {
        get
        {
            foreach (var item in fields)
            {
                if (item.Tag == tag)
                {
                    return item.Value;
                }
            }

            return null;
        }
    }

    public bool IsYes(Tag tag) => this[tag] == "Y";

    /// <summary>Null unless the value is digits alone.</summary>
    public long? Number(Tag tag) => Digits(this[tag]);

    /// <summary>To the second. Null unless the value is a UTC timestamp, with or without a fraction.</summary>
    public DateTimeOffset? Time(Tag tag)
    {
        const string seconds = "yyyyMMdd-HH:mm:ss";
        if (this[tag] is not { } text || text.Length < seconds.Length)
        {
            return null;
        }

        // .NET has no leap second.
        var whole = text[..seconds.Length] is [.. var minute, '6', '0'] ? minute + "59" : text[..seconds.Length];
        var fraction = text[seconds.Length..];
        return (fraction is "" || (fraction[0] == '.' && Digits(fraction[1..]) is not null))
            && DateTimeOffset.TryParseExact(whole, seconds, null, DateTimeStyles.AssumeUniversal, out var time)
                ? time
                : null;
    }

    private static long? Digits(string? text) =>
        text?.Length <= 18 && long.TryParse(text, NumberStyles.None, null, out var number) ? number : null;

    private long? DataLength(int tag) =>
        fields is [.., var (before, length)] && DataTags.TryGetValue((int)before, out var data) && data == tag
            ? Digits(length)
            : null;
}
