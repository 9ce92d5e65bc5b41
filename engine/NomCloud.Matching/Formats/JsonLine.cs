using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace NomCloud.Matching;

/// <summary>
/// Writes one object on one line, with the spellings that commands and events share. Not thread-safe.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The writer owns no resource, and End flushes it.")]
internal sealed class JsonLine
{
    private readonly ArrayBufferWriter<byte> text = new(1024);
    private long hour = -1;
    private TimeSpan offset;

    public JsonLine() =>
        Json = new Utf8JsonWriter(
            text, new JsonWriterOptions { Encoder = WireJson.Options.Encoder, SkipValidation = true });

    public Utf8JsonWriter Json { get; }

    /// <param name="ticks">Zero for a line with no time.</param>
    public void Begin(long ticks, string type)
    {
        text.ResetWrittenCount();
        Json.Reset();
        Json.WriteStartObject();
        if (ticks != 0)
        {
            Json.WriteString("at"u8, Eastern(ticks));
        }

        Json.WriteString("type"u8, type);
    }

    public void End(IBufferWriter<byte> output)
    {
        Json.WriteEndObject();
        Json.Flush();
        text.Write("\n"u8);
        output.Write(text.WrittenSpan);
    }

    /// <summary>Left out if null.</summary>
    public void Text(ReadOnlySpan<byte> name, string? value)
    {
        if (value is not null)
        {
            Json.WriteString(name, value);
        }
    }

    public void Choice<T>(ReadOnlySpan<byte> name, T? value)
        where T : struct, Enum => Json.WriteString(name, value is { } given ? Names.Of(given) : null);

    public void Number(ReadOnlySpan<byte> name, long value) => Json.WriteNumber(name, value);

    public void Flag(ReadOnlySpan<byte> name, bool value) => Json.WriteBoolean(name, value);

    /// <summary>With two decimals, or as many as it takes.</summary>
    public void Price(ReadOnlySpan<byte> name, Price? price)
    {
        if (price is not { TenThousandths: var amount })
        {
            Json.WriteNull(name);
            return;
        }

        var (digits, scale) = amount % 100 == 0 ? (amount / 100, 2) : amount % 10 == 0 ? (amount / 10, 3) : (amount, 4);
        Json.WriteNumber(name, new decimal((int)digits, (int)(digits >> 32), 0, isNegative: false, (byte)scale));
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
