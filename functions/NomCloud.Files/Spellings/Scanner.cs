using System.Runtime.CompilerServices;

namespace NomCloud.Files;

/// <summary>Takes text apart from the left, without allocating: a quotes file has millions of times.</summary>
internal ref struct Scanner(ReadOnlySpan<char> text)
{
    public ReadOnlySpan<char> Rest { get; private set; } = text;

    /// <summary>Takes a run of digits, if it has an allowed length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Number(int fewestDigits, int mostDigits, out int value)
    {
        var rest = Rest;
        var (length, number) = (0, 0);
        for (; length < rest.Length && char.IsAsciiDigit(rest[length]); length++)
        {
            number = (number * 10) + (rest[length] - '0');
        }

        var found = length >= fewestDigits && length <= mostDigits;
        value = found ? number : 0;
        Rest = found ? rest[length..] : rest;
        return found;
    }

    /// <summary>Takes the first few digits of a run that has exactly the given length.</summary>
    public bool FirstDigits(int count, int ofRun, out int value)
    {
        value = 0;
        var found = DigitsAhead() == ofRun && new Scanner(Rest[..count]).Number(count, count, out value);
        Rest = found ? Rest[count..] : Rest;
        return found;
    }

    /// <summary>Takes a run of digits as a fraction of a second, and drops what is finer than a tick.</summary>
    /// <param name="unit">The ticks in its last place.</param>
    public long FractionInTicks(out long unit)
    {
        (var length, var ticks, unit) = (DigitsAhead(), 0L, TimeSpan.TicksPerSecond);
        foreach (var digit in Rest[..length])
        {
            ticks += (digit - '0') * (unit /= 10);
        }

        Rest = Rest[length..];
        unit = Math.Max(1, unit);
        return ticks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool OneOf(ReadOnlySpan<char> characters)
    {
        foreach (var character in characters)
        {
            if (Rest.StartsWith(character))
            {
                Rest = Rest[1..];
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes a word in either case.</summary>
    public bool Word(ReadOnlySpan<char> word)
    {
        var found = Rest.StartsWith(word, StringComparison.OrdinalIgnoreCase);
        Rest = found ? Rest[word.Length..] : Rest;
        return found;
    }

    /// <summary>Takes any of these characters, or none. Always true, so that it fits in a chain.</summary>
    public bool Skip(ReadOnlySpan<char> characters)
    {
        Rest = Rest.TrimStart(characters);
        return true;
    }

    private readonly int DigitsAhead()
    {
        var length = 0;
        while (length < Rest.Length && char.IsAsciiDigit(Rest[length]))
        {
            length++;
        }

        return length;
    }
}
