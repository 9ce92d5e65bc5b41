using System.Runtime.CompilerServices;

namespace NomCloud.Files;

/// <summary>One row taken as a table's header: its layout, which of the wanted columns it names, and where.</summary>
internal sealed class Header
{
    private const int Absent = -1;

    private readonly IReadOnlyList<Column> wanted;
    private readonly IReadOnlyDictionary<Column, string> named;
    private readonly List<string> keys;
    private readonly List<string> keysWithoutZone;
    private int?[] indexes = [];

    private Header(IRows row, IReadOnlyList<Column> wanted, IReadOnlyDictionary<Column, string> named, Layout[] layouts)
    {
        (this.wanted, this.named, Line) = (wanted, named, row.Line);
        Names = [.. Enumerable.Range(0, row.Count).Select(index => row[index].ToString())];
        var group = Names.FindIndex(name => name.StartsWith('{'));
        HasRepeatingGroup = group >= 0 && Names.Skip(group).Any(name => name.Contains("}["));
        var own = Names.GetRange(0, HasRepeatingGroup ? group : Names.Count);
        keys = own.ConvertAll(name => UserText.Key(name));
        keysWithoutZone = own.ConvertAll(name => UserText.Key(Zone.InHeader(name).Bare));
        HashSet<string> known = [.. keys, .. keysWithoutZone, .. named.Keys.Select(each => UserText.Key(each.Name))];
        Layout = Array.Find(layouts, layout => layout.Matches(known)) ?? new PlainTable();
        foreach (var column in wanted)
        {
            var index = IndexOf(column);
            if (index >= 0 && keys.LastIndexOf(keys[index]) != index)
            {
                Doubt = (Names[index], "two columns have this header");
            }
            else if (index < 0 && column.Recognizes is { } test && Names.FindIndex(test.Invoke) is >= 0 and var cell)
            {
                (indexes[column.Number], IsData) = (cell, true);
                if (Names.Count(test) > 1)
                {
                    Doubt = (column.Name, "several cells of the row could be it; use one a row, or add a header");
                }
            }
        }

        LastRequired = wanted.Where(column => column.Required).MaxBy(IndexOf)!;
    }

    public long Line { get; }

    public Layout Layout { get; }

    public List<string> Names { get; }

    /// <summary>The table has no header, and this is its first row.</summary>
    public bool IsData { get; }

    /// <summary>A wanted column that could be either of two.</summary>
    public (string Column, string Cause)? Doubt { get; }

    public Column LastRequired { get; }

    public int Found => wanted.Count(column => IndexOf(column) >= 0);

    public IEnumerable<Column> Missing => wanted.Where(column => column.Required && IndexOf(column) < 0);

    /// <summary>
    /// Cboe DataShop's header ends in a group, {exchange,bid,...}[count], that a row repeats any number of times.
    /// The group's names are not columns: its "bid" is one exchange's, and the NBB stands elsewhere.
    /// </summary>
    public bool HasRepeatingGroup { get; }

    /// <summary>A user's own table may share a few headers with a layout, and is then still a plain table.</summary>
    public static Header Of(
        IRows row, IReadOnlyList<Column> wanted, IReadOnlyDictionary<Column, string> named, Layout[] layouts)
    {
        var header = new Header(row, wanted, named, layouts);
        return header.Layout is not PlainTable && header.Missing.Any()
            && new Header(row, wanted, named, []) is var plain && !plain.Missing.Any()
            ? plain
            : header;
    }

    /// <summary>Negative for a column that the table lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(Column column) =>
        column.Number < indexes.Length && indexes[column.Number] is { } index ? index : Locate(column);

    /// <summary>The other headers that would have been taken for a column, unless the user chose.</summary>
    public IEnumerable<string> RivalsOf(Column column) => named.ContainsKey(column)
        ? []
        : Candidates(column).Distinct().Skip(1)
            .Where(index => wanted.All(other => IndexOf(other) != index))
            .Select(index => Names[index]);

    private int Locate(Column column)
    {
        Array.Resize(ref indexes, Math.Max(indexes.Length, column.Number + 1));
        return indexes[column.Number] ??= Candidates(column).DefaultIfEmpty(Absent).First();
    }

    private IEnumerable<int> Candidates(Column column)
    {
        var usual = Layout.SpellingsOf(column).Except(named.Values.Select(name => UserText.Key(name)));
        var spellings = named.GetValueOrDefault(column) switch
        {
            null => usual,
            "" => [],
            var name => usual.Prepend(UserText.Key(name)),
        };
        return spellings
            .Select(key => keys.IndexOf(key) is >= 0 and var index ? index
                : column.Kind == ColumnKind.Date ? keysWithoutZone.IndexOf(key)
                : Absent)
            .Where(index => index >= 0);
    }
}
