using System.Buffers;
using System.Text;
using System.Text.Json;

namespace NomCloud.Matching;

/// <summary>The binary spellings of journals and snapshots. Integers take seven bits a byte, low bits first.</summary>
internal ref struct ByteWriter(IBufferWriter<byte> output)
{
    // Bits of an order's terms. Version 1 uses the low twelve, and bit 12 is the third of the time in force.
    public const int AllOrNone = 1 << 13;
    public const int PostOnly = 1 << 14;
    public const int MoreTerms = 1 << 15;

    private const int LongestInteger = 10;

    private Span<byte> room;
    private int used;

    public void Whole(long value)
    {
        Reserve(LongestInteger);
        var rest = (ulong)value;
        for (; rest >= 0x80; rest >>= 7)
        {
            room[used++] = (byte)(rest | 0x80);
        }

        room[used++] = (byte)rest;
    }

    public void Flag(bool value) => Whole(value ? 1 : 0);

    public void Price(Price price) => Whole(price.TenThousandths);

    /// <summary>Its length plus one, or zero for null; then UTF-8.</summary>
    public void Text(string? text)
    {
        var length = text is null ? -1 : Encoding.UTF8.GetByteCount(text);
        Whole(length + 1);
        Reserve(length);
        used += Encoding.UTF8.GetBytes(text.AsSpan(), room[used..]);
    }

    public void Json(object? record) =>
        Text(record is null ? null : JsonSerializer.Serialize(record, record.GetType(), InstructionJson.Options));

    public void Series(SeriesKey key)
    {
        Whole(key.Root);
        Whole(key.Expiration);
        Whole(key.StrikeAndRight);
    }

    public void Quote(BidAsk quote)
    {
        Price(quote.Bid ?? default);
        Whole(quote.BidSize);
        Price(quote.Ask ?? default);
        Whole(quote.AskSize);
    }

    /// <summary>
    /// The participant, then one integer with the choices, then the labels, and the rarer terms if any.
    /// </summary>
    public void Terms(OrderTerms terms)
    {
        var tif = (int)terms.TimeInForce;
        var more = terms.MinQuantity != 0
            || (terms.ClearingFirm ?? terms.ClearingAccount ?? terms.ClearingText ?? terms.Port ?? terms.CapacityCode)
                is not null;
        Text(terms.Participant);
        Whole((int)terms.Side | (terms.Iso ? 2 : 0) | ((int)terms.Capacity << 2) | ((tif & 3) << 4)
            | ((int)terms.Protocol << 6) | ((int)terms.Routing << 8) | (((int?)terms.PositionEffect + 1 ?? 0) << 10)
            | ((tif & 4) << 10) | (terms.AllOrNone ? AllOrNone : 0) | (terms.PostOnly ? PostOnly : 0)
            | (more ? MoreTerms : 0));
        Text(terms.Account);
        Text(terms.RoutedFrom);
        if (more)
        {
            Whole(terms.MinQuantity);
            Text(terms.ClearingFirm);
            Text(terms.ClearingAccount);
            Text(terms.ClearingText);
            Text(terms.Port);
            Text(terms.CapacityCode);
        }
    }

    /// <summary>Hands what has been written to the output.</summary>
    public void Flush()
    {
        output.Advance(used);
        room = default;
        used = 0;
    }

    private void Reserve(int bytes)
    {
        if (room.Length - used < bytes)
        {
            if (!room.IsEmpty)
            {
                Flush();
            }

            room = output.GetSpan(bytes);
        }
    }
}
