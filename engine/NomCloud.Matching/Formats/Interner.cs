namespace NomCloud.Matching;

/// <summary>
/// Gives equal names and terms one instance, so that resting orders share them and the engine can compare most by
/// reference. It starts afresh when full. Not thread-safe.
/// </summary>
internal sealed class Interner
{
    private const int Capacity = 4_096;

    private readonly HashSet<string> names = [];
    private readonly HashSet<OrderTerms> terms = [];
    private string lastName = "";

    public string Name(ReadOnlySpan<char> text) =>
        lastName = text.SequenceEqual(lastName) ? lastName
            : names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var known) ? known
            : Keep(names, text.ToString());

    public OrderTerms Terms(OrderTerms fresh) => terms.TryGetValue(fresh, out var known) ? known : Keep(terms, fresh);

    private static T Keep<T>(HashSet<T> set, T value)
    {
        if (set.Count == Capacity)
        {
            set.Clear();
        }

        set.Add(value);
        return value;
    }
}
