using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace NomCloud.Matching;

/// <summary>
/// Reads what <see cref="ByteWriter"/> wrote. Anything else is an <see cref="InvalidDataException"/>.
/// </summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes, Interner interner)
{
    private ReadOnlySpan<byte> rest = bytes;

    /// <summary>Of the snapshot or record that is being read.</summary>
    public int Version { get; set; }

    public static int RulesRevision(long stored) => stored is >= RulesRevisions.First and <= RulesRevisions.Current
        ? (int)stored
        : throw new InvalidDataException(
            $"It was written under revision {stored} of the rules, and this build has up to {RulesRevisions.Current}.");

    public static InvalidDataException Damaged(string what) => new($"The data is damaged: {what}.");

    public long Whole()
    {
        var value = 0UL;
        for (var (index, shift) = (0, 0); index < rest.Length && shift < 64; index++, shift += 7)
        {
            value |= (ulong)(rest[index] & 0x7F) << shift;
            if (rest[index] < 0x80)
            {
                rest = rest[(index + 1)..];
                return (long)value;
            }
        }

        throw Damaged("it ends in the middle of a number");
    }

    public int Int(int least = 0, int most = int.MaxValue) =>
        Whole() is var value && value >= least && value <= most
            ? (int)value
            : throw Damaged("a number is out of range");

    /// <summary>
    /// How many items follow. Each takes at least a byte, which bounds what a bad count can allocate.
    /// </summary>
    public int Count() => Int(0, rest.Length);

    public long Size() =>
        Whole() is >= 0 and < (1L << 48) and var size ? size : throw Damaged("a size is out of range");

    public bool Flag() => Int(0, 1) == 1;

    public Price Price() => new(Int());

    /// <summary>UTC ticks, or zero.</summary>
    public long Time() => Whole() is var ticks && (ticks == 0 || Clock.CanShow(ticks))
        ? ticks
        : throw Damaged("a time is out of range");

    public T Choice<T>()
        where T : struct, Enum => Choice<T>(Int(0, byte.MaxValue));

    public string? OptionalText() => TryBytes(out var text) ? Encoding.UTF8.GetString(text) : null;

    public string Text() => OptionalText() ?? throw Damaged("a name is missing");

    /// <summary>Text that recurs.</summary>
    public string Name()
    {
        Span<char> letters = stackalloc char[128];
        return !TryBytes(out var text) ? throw Damaged("a name is missing")
            : Encoding.UTF8.TryGetChars(text, letters, out var length) ? interner.Name(letters[..length])
            : Encoding.UTF8.GetString(text);
    }

    public object? Record(Type type)
    {
        try
        {
            return TryBytes(out var text) ? JsonSerializer.Deserialize(text, type, InstructionJson.Options) : null;
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"The data is damaged: {error.Message}", error);
        }
    }

    public T? OptionalJson<T>()
        where T : class => (T?)Record(typeof(T));

    public T Json<T>()
        where T : class => OptionalJson<T>() ?? throw Damaged("a record is missing");

    public SeriesKey Series() => new SeriesKey((uint)Whole(), Int(), Int()) is { IsValid: true } key
        ? key
        : throw Damaged("a series has no OCC symbol");

    public BidAsk Quote() => new(Price(), Int(), Price(), Int());

    public OrderTerms Terms()
    {
        var (participant, bits) = (Name(), Int(0, (1 << 16) - 1));
        var (effect, more) = ((bits >> 10) & 3, (bits & ByteWriter.MoreTerms) != 0);
        return interner.Terms(new OrderTerms(participant, Choice<Capacity>((bits >> 2) & 3), (Side)(bits & 1))
        {
            Iso = (bits & 2) != 0,
            TimeInForce = Choice<TimeInForce>(((bits >> 4) & 3) | ((bits >> 10) & 4)),
            Protocol = Choice<Protocol>((bits >> 6) & 3),
            Routing = Choice<RoutingOption>((bits >> 8) & 3),
            PositionEffect = effect == 0 ? null : Choice<PositionEffect>(effect - 1),
            AllOrNone = (bits & ByteWriter.AllOrNone) != 0,
            PostOnly = (bits & ByteWriter.PostOnly) != 0,
            Account = OptionalText(),
            RoutedFrom = OptionalText(),
            MinQuantity = more ? Int(int.MinValue) : 0,
            ClearingFirm = more ? OptionalText() : null,
            ClearingAccount = more ? OptionalText() : null,
            ClearingText = more ? OptionalText() : null,
            Port = more ? OptionalText() : null,
            CapacityCode = more ? OptionalText() : null,
        });
    }

    public readonly void End()
    {
        if (!rest.IsEmpty)
        {
            throw Damaged("it goes on past its end");
        }
    }

    private static T Choice<T>(int number)
        where T : struct, Enum =>
        Unsafe.BitCast<byte, T>((byte)number) is var value && Enum.IsDefined(value)
            ? value
            : throw Damaged($"{number} is not a {typeof(T).Name}");

    private bool TryBytes(out ReadOnlySpan<byte> text)
    {
        var length = Int() - 1;
        if (length > rest.Length)
        {
            throw Damaged("it ends in the middle of some text");
        }

        text = rest[..Math.Max(length, 0)];
        rest = rest[text.Length..];
        return Utf8.IsValid(text) ? length >= 0 : throw Damaged("some text is not UTF-8");
    }
}
