namespace NomCloud.Files;

/// <summary>The words that may stand for each of a few values. Case and spacing within a word are no matter.</summary>
/// <param name="meanings">Each value's words, separated by spaces. The first is the one that messages offer.</param>
internal sealed class Keywords<T>(params (T Value, string Words)[] meanings)
    where T : struct
{
    private readonly Dictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> values = meanings
        .SelectMany(meaning => meaning.Words.Split(' '), (meaning, word) => (word, meaning.Value))
        .ToDictionary(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public T? Find(ReadOnlySpan<char> text) => !text.IsEmpty
        && (values.TryGetValue(text, out var value)
            || (char.IsLetter(text[0]) && values.TryGetValue(UserText.Key(text), out value)))
        ? value
        : null;

    public override string ToString() => string.Join(", ", meanings.Select(meaning => meaning.Words.Split(' ')[0]));
}
