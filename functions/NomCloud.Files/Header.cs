namespace NomCloud.Files;

/// <summary>One row taken as a table's header: which of the wanted columns it names, and where.</summary>
internal sealed class Header
{
    private readonly Dictionary<Column, int> indexes = [];
    private readonly IReadOnlyList<Column> wanted;

    public Header(IRows row, IReadOnlyList<Column> wanted, IReadOnlyDictionary<Column, string> named)
    {
        this.wanted = wanted;
        Line = row.Line;
        Names = [.. Enumerable.Range(0, row.Count).Select(index => row[index].ToString())];
        var group = Names.FindIndex(name => name.StartsWith('{'));
        HasRepeatingGroup = group >= 0 && Names.Skip(group).Any(name => name.Contains("}["));
        var keys = Names.Take(HasRepeatingGroup ? group : Names.Count).Select(name => UserText.Key(name)).ToList();
        var taken = named.Values.Select(name => UserText.Key(name)).ToList();
        foreach (var column in wanted)
        {
            var spellings = named.GetValueOrDefault(column) switch
            {
                null => column.Spellings.Except(taken),
                "" => [],
                var name => column.Spellings.Except(taken).Prepend(UserText.Key(name)),
            };
            if (spellings.FirstOrDefault(keys.Contains) is { } key)
            {
                indexes[column] = keys.IndexOf(key);
                if (keys.LastIndexOf(key) != indexes[column])
                {
                    Doubt = (Names[indexes[column]], "two columns have this header");
                }
            }
            else if (column.Recognizes is { } recognizes && Names.FindIndex(recognizes.Invoke) is >= 0 and var index)
            {
                (indexes[column], IsData) = (index, true);
                if (Names.Count(recognizes) > 1)
                {
                    Doubt = (column.Name, "several cells of the row could be it; use one a row, or add a header");
                }
            }
        }
    }

    public long Line { get; }

    public List<string> Names { get; }

    /// <summary>The table has no header, and this is its first row.</summary>
    public bool IsData { get; }

    /// <summary>A wanted column that could be either of two.</summary>
    public (string Column, string Cause)? Doubt { get; }

    public int Found => indexes.Count;

    public IEnumerable<Column> Missing => wanted.Where(column => column.Required && !indexes.ContainsKey(column));

    /// <summary>
    /// Cboe DataShop's header ends in a group, {exchange,bid,...}[count], that a row repeats any number of times.
    /// The group's names are not columns: its "bid" is one exchange's, and the NBB stands elsewhere.
    /// </summary>
    public bool HasRepeatingGroup { get; }

    /// <summary>-1 for a column that the table lacks.</summary>
    public int IndexOf(Column column) => indexes.TryGetValue(column, out var index) ? index : -1;
}
