using System.Buffers;

namespace NomCloud.Contracts;

/// <summary>
/// An underlying's symbol is part of trade ids, session ids and storage keys, so its alphabet is small.
/// </summary>
public static class UnderlyingSymbol
{
    public const string Form = "1 to 12 capital letters, digits and dots";

    private static readonly SearchValues<char> Alphabet = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.");

    public static bool IsValid(ReadOnlySpan<char> symbol) =>
        symbol.Length is > 0 and <= 12 && symbol[0] != '.' && !symbol.ContainsAnyExcept(Alphabet);
}
