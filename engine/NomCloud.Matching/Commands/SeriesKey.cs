namespace NomCloud.Matching;

/// <summary>An OCC symbol as three integers, so that finding a series touches no string.</summary>
/// <param name="Root">Up to six letters and digits, in base 37.</param>
/// <param name="Expiration">The day number of the expiration date.</param>
/// <param name="StrikeAndRight">Twice the strike in thousandths, plus one for a put.</param>
public readonly record struct SeriesKey(uint Root, int Expiration, int StrikeAndRight)
{
    private const string Alphabet = " 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const uint Radix = 37;
    private const uint RootLimit = Radix * Radix * Radix * Radix * Radix * Radix;
    private const int StrikeLimit = 100_000_000;
    private const int TenThousandthsPerUnit = 10;
    private const uint RootsKept = 65_521;

    private static readonly int FirstDay = new DateOnly(2000, 1, 1).DayNumber;
    private static readonly int LastDay = new DateOnly(2099, 12, 31).DayNumber;

    // So that a million quotes do not hold a million roots. Threads that race for a place do no harm.
    private static readonly SpelledRoot?[] RecentRoots = new SpelledRoot[RootsKept];

    internal bool IsPut => (StrikeAndRight & 1) != 0;

    /// <summary>Whether an OCC symbol can spell this key.</summary>
    internal bool IsValid
    {
        get
        {
            var root = Root;
            while (root % Radix != 0)
            {
                root /= Radix;
            }

            return root == 0 && Root is > 0 and < RootLimit && Expiration >= FirstDay && Expiration <= LastDay
                && StrikeAndRight / 2 is > 0 and < StrikeLimit;
        }
    }

    public static implicit operator SeriesKey(OptionSeries series)
    {
        var root = 0u;
        foreach (var character in series.Root)
        {
            root = (root * Radix) + (uint)Alphabet.IndexOf(char.ToUpperInvariant(character));
        }

        var strike = (int)(series.Strike.TenThousandths / TenThousandthsPerUnit);
        return new SeriesKey(root, series.Expiration.DayNumber, (2 * strike) + (int)series.Right);
    }

    public OptionSeries ToSeries() => new(
        SpellRoot(),
        DateOnly.FromDayNumber(Expiration),
        (OptionRight)(StrikeAndRight & 1),
        new Price((long)(StrikeAndRight / 2) * TenThousandthsPerUnit));

    public override string ToString() => ToSeries().ToString();

    private string SpellRoot()
    {
        ref var recent = ref RecentRoots[Root % RootsKept];
        if (recent is { } known && known.Root == Root)
        {
            return known.Text;
        }

        Span<char> letters = stackalloc char[7];
        var start = letters.Length;
        for (var root = Root; root > 0; root /= Radix)
        {
            letters[--start] = Alphabet[(int)(root % Radix)];
        }

        return (recent = new SpelledRoot(Root, new string(letters[start..]))).Text;
    }

    private sealed record SpelledRoot(uint Root, string Text);
}
