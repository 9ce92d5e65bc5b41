namespace NomCloud.Files;

/// <summary>Takes text apart from the left, without allocating: a quotes file has millions of times.</summary>
internal ref struct Scanner(ReadOnlySpan<char> text)
{
    public ReadOnlySpan<char> Rest { get; private set; } = text;

    /// <summary>Takes a run of digits, if it has an allowed length.</summary>
    public bool Number(int fewestDigits, int mostDigits, out int value)
    {
        var length = DigitsAhead();
        value = 0;
        if (length < fewestDigits || length > mostDigits)
        {
            return false;
        }

        foreach (var digit in Rest[..length])
        {
            value = (value * 10) + (digit - '0');
        }

        Rest = Rest[length..];
        return true;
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

    public bool OneOf(ReadOnlySpan<char> characters)
    {
        var found = !Rest.IsEmpty && characters.Contains(Rest[0]);
        Rest = found ? Rest[1..] : Rest;
        return found;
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
