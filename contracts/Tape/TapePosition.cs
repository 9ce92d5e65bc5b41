namespace NomCloud.Contracts;

/// <summary>A place on an engine's tape: ordered by time, and within one instant by the engine's sequence.</summary>
public readonly record struct TapePosition(DateTimeOffset At, long Sequence) : IComparable<TapePosition>
{
    /// <summary>The place before everything that happened at an instant.</summary>
    public static TapePosition StartOf(DateTimeOffset at) => new(at, 0);

    public static bool operator <(TapePosition left, TapePosition right) => left.CompareTo(right) < 0;

    public static bool operator >(TapePosition left, TapePosition right) => left.CompareTo(right) > 0;

    public static bool operator <=(TapePosition left, TapePosition right) => left.CompareTo(right) <= 0;

    public static bool operator >=(TapePosition left, TapePosition right) => left.CompareTo(right) >= 0;

    public int CompareTo(TapePosition other) =>
        At == other.At ? Sequence.CompareTo(other.Sequence) : At.CompareTo(other.At);
}
