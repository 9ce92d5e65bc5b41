using System.Globalization;
using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Requests;

/// <summary>A field of a request is missing or wrong, or asks for what the exchange does not do.</summary>
internal sealed class FieldException(Tag tag, string message) : Exception(message)
{
    public Tag Tag => tag;
}

/// <summary>Reads a request's fields. Each fault is a <see cref="FieldException"/>.</summary>
internal readonly struct Fields(FixMessage message)
{
    public string? this[Tag tag] => message[tag];

    public static FieldException Missing(Tag tag) => new(tag, $"Tag {tag:D} is required.");

    public static FieldException Bad(Tag tag, string form) => new(tag, $"Tag {tag:D} must be {form}.");

    public IEnumerable<string> All(Tag tag) => message.Fields.Where(item => item.Tag == tag).Select(item => item.Value);

    public void Require(params ReadOnlySpan<Tag> tags)
    {
        foreach (var tag in tags)
        {
            _ = this[tag] ?? throw Missing(tag);
        }
    }

    public string? Name(Tag tag, int longest) => this[tag] switch
    {
        { } text when text.Length > longest || text.ContainsAnyExceptInRange(' ', '~') || text.Trim() != text =>
            throw Bad(tag, $"at most {longest} printable ASCII characters, with no space at either end"),
        var text => text,
    };

    /// <summary>Null if the tag is absent.</summary>
    public string? Matching(Tag tag, Func<string, bool> isValid, string form) =>
        this[tag] is { } text ? isValid(text) ? text : throw Bad(tag, form) : null;

    public T? Optional<T>(Codes<T> codes)
        where T : struct =>
        this[codes.Tag] is { } code ? codes.ValueOf(code) ?? throw Bad(codes.Tag, $"one of {codes.Choices}") : null;

    public T Required<T>(Codes<T> codes)
        where T : struct => Optional(codes) ?? throw Missing(codes.Tag);

    public int? Contracts(Tag tag, int least = 1) => Number(tag) switch
    {
        null => null,
        <= EngineCommand.LargestQuantity and var contracts when contracts >= least && decimal.IsInteger(contracts) =>
            (int)contracts,
        _ => throw Bad(tag, $"a whole number from {least} to 999,999"),
    };

    public Price? Dollars(Tag tag) => Number(tag) switch
    {
        null => null,
        { } dollars when Price.Fault(dollars) is { } fault => throw new FieldException(tag, $"Tag {tag:D}: {fault}."),
        { } dollars => Price.FromDollars(dollars),
    };

    /// <summary>Engines that must send tag 55 put "[N/A]" in it when they mean none.</summary>
    public string? Symbol(Tag tag) =>
        this[tag]?.Trim().ToUpperInvariant() is not Dialect.NoSymbol and var symbol ? symbol : null;

    public decimal? Number(Tag tag)
    {
        const NumberStyles plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        return this[tag] is not { } text ? null
            : text[0] != '+' && decimal.TryParse(text, plain, CultureInfo.InvariantCulture, out var number) ? number
            : throw Bad(tag, "a number such as 2.05");
    }
}
