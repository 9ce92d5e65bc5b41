namespace NomCloud.Files;

/// <summary>The words that may stand for each of a few values. Case and spacing within a word are no matter.</summary>
internal sealed class Keywords<T>
    where T : struct
{
    private readonly (T Value, string Words)[] meanings;

    // A dictionary of T itself would have to be compiled for each T, at every start.
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> indexes;

    /// <param name="meanings">
    /// Each value's words, separated by spaces. The first is the one that messages offer.
    /// </param>
    public Keywords(params (T Value, string Words)[] meanings)
    {
        this.meanings = meanings;
        indexes = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
        for (var index = 0; index < meanings.Length; index++)
        {
            foreach (var word in meanings[index].Words.Split(' '))
            {
                indexes.Dictionary.Add(word, index);
            }
        }
    }

    public T? Find(ReadOnlySpan<char> text) => !text.IsEmpty
        && (indexes.TryGetValue(text, out var index)
            || (char.IsLetter(text[0]) && indexes.TryGetValue(UserText.Key(text), out index)))
        ? meanings[index].Value
        : null;

    public override string ToString() => string.Join(", ", meanings.Select(meaning => meaning.Words.Split(' ')[0]));
}
