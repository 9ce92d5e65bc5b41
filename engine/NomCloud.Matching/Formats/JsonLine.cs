using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace NomCloud.Matching;

/// <summary>
/// Writes one object on one line, with the spellings that commands and events share. Not thread-safe. Whatever may
/// need escaping is spelled by a JSON writer, which would cost several times as much for the rest.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The writer owns no resource, and is flushed after each use.")]
internal sealed class JsonLine
{
    private const int LongestNumber = 24;

    private static readonly SearchValues<char> NeedNoEscape = SearchValues.Create(
        [.. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code).Except(['"', '\\'])]);

    private readonly ArrayBufferWriter<byte> spelled = new();
    private readonly Utf8JsonWriter json;
    private byte[] text = new byte[1024];
    private int length;
    private long hour = -1;
    private TimeSpan offset;

    // Most lines have the time of the one before, which is then still at the start of the text.
    private (long Ticks, int Length) opening = (-1, 0);

    public JsonLine() =>
        json = new Utf8JsonWriter(
            spelled, new JsonWriterOptions { Encoder = WireJson.Options.Encoder, SkipValidation = true });

    /// <param name="ticks">Zero for a line with no time.</param>
    public void Begin(long ticks, string type)
    {
        if (ticks != opening.Ticks)
        {
            json.WriteStartObject();
            if (ticks != 0)
            {
                json.WriteString("at"u8, Eastern(ticks));
            }

            json.WritePropertyName("type"u8);
            length = 0;
            AppendSpelled();
            opening = (ticks, length);
        }

        length = opening.Length;
        AppendText(type);
    }

    public void End(IBufferWriter<byte> output)
    {
        Append("}\n"u8);
        output.Write(text.AsSpan(0, length));
    }

    /// <summary>Left out if null.</summary>
    public void Text(ReadOnlySpan<byte> name, string? value)
    {
        if (value is not null)
        {
            TextOrNull(name, value);
        }
    }

    public void TextOrNull(ReadOnlySpan<byte> name, string? value)
    {
        AppendName(name);
        AppendText(value);
    }

    public void Choice<T>(ReadOnlySpan<byte> name, T? value)
        where T : struct, Enum => TextOrNull(name, value is { } given ? Names.Of(given) : null);

    public void Number(ReadOnlySpan<byte> name, long value)
    {
        AppendName(name);
        AppendNumber(value);
    }

    public void Flag(ReadOnlySpan<byte> name, bool value)
    {
        AppendName(name);
        Append(value ? "true"u8 : "false"u8);
    }

    /// <summary>With two decimals, or as many as it takes.</summary>
    public void Price(ReadOnlySpan<byte> name, Price? price)
    {
        if (price is not { TenThousandths: var amount })
        {
            TextOrNull(name, null);
            return;
        }

        var (dollars, fraction) = Math.DivRem(Math.Abs(amount), Contracts.Price.PerDollar);
        AppendName(name);
        Append(amount < 0 ? "-"u8 : []);
        AppendNumber(dollars);

        // The leading 1 keeps the fraction's zeros, and its place is the point's.
        var point = length;
        AppendNumber(Contracts.Price.PerDollar + fraction);
        text[point] = (byte)'.';
        length -= fraction % 100 == 0 ? 2 : fraction % 10 == 0 ? 1 : 0;
    }

    /// <summary>Adds the fields of one of the rarer records.</summary>
    public void Fields(object record)
    {
        using var document = JsonSerializer.SerializeToDocument(record, record.GetType(), InstructionJson.Options);
        foreach (var field in document.RootElement.EnumerateObject())
        {
            Append(","u8);
            field.WriteTo(json);
            AppendSpelled();
        }
    }

    public void Quote(BidAsk quote)
    {
        Price("bid"u8, quote.Bid);
        Number("bidSize"u8, quote.BidSize);
        Price("ask"u8, quote.Ask);
        Number("askSize"u8, quote.AskSize);
    }

    public void Terms(OrderTerms terms)
    {
        Choice<Capacity>("capacity"u8, terms.Capacity);
        Choice<TimeInForce>("tif"u8, terms.TimeInForce);
        Choice<Protocol>("protocol"u8, terms.Protocol);
        Text("routing"u8, terms.Routing == RoutingOption.Dnr ? null : Names.Of(terms.Routing));
        Text("account"u8, terms.Account);
        Text("positionEffect"u8, terms.PositionEffect is { } effect ? Names.Of(effect) : null);
        Text("routedFrom"u8, terms.RoutedFrom);
        Text("clearingFirm"u8, terms.ClearingFirm);
        Text("clearingAccount"u8, terms.ClearingAccount);
        Text("clearingText"u8, terms.ClearingText);
        Text("fixPort"u8, terms.Port);
        Text("capacityCode"u8, terms.CapacityCode);
        FlagIfSet("iso"u8, terms.Iso);
        FlagIfSet("allOrNone"u8, terms.AllOrNone);
        FlagIfSet("postOnly"u8, terms.PostOnly);
        if (terms.MinQuantity != 0)
        {
            Number("minQuantity"u8, terms.MinQuantity);
        }
    }

    private void FlagIfSet(ReadOnlySpan<byte> name, bool value)
    {
        if (value)
        {
            Flag(name, true);
        }
    }

    private Span<byte> Room(int bytes)
    {
        if (text.Length - length < bytes)
        {
            Array.Resize(ref text, 2 * (length + bytes));
        }

        return text.AsSpan(length, bytes);
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Room(bytes.Length));
        length += bytes.Length;
    }

    private void AppendName(ReadOnlySpan<byte> name)
    {
        var room = Room(name.Length + 4);
        (room[0], room[1], room[^2], room[^1]) = ((byte)',', (byte)'"', (byte)'"', (byte)':');
        name.CopyTo(room[2..]);
        length += room.Length;
    }

    private void AppendNumber(long number)
    {
        number.TryFormat(Room(LongestNumber), out var digits, provider: CultureInfo.InvariantCulture);
        length += digits;
    }

    private void AppendText(string? value)
    {
        if (value is null || value.AsSpan().ContainsAnyExcept(NeedNoEscape))
        {
            json.WriteStringValue(value);
            AppendSpelled();
            return;
        }

        var room = Room(value.Length + 2);
        room[0] = room[^1] = (byte)'"';
        Ascii.FromUtf16(value, room[1..], out _);
        length += room.Length;
    }

    private void AppendSpelled()
    {
        json.Flush();
        Append(spelled.WrittenSpan);
        spelled.ResetWrittenCount();
        json.Reset();
    }

    // The Eastern offset changes only on the hour.
    private DateTimeOffset Eastern(long ticks)
    {
        if (ticks / TimeSpan.TicksPerHour != hour)
        {
            (hour, offset) = (
                ticks / TimeSpan.TicksPerHour, EasternTime.Of(new DateTimeOffset(ticks, TimeSpan.Zero)).Offset);
        }

        return new DateTimeOffset(ticks + offset.Ticks, offset);
    }
}
