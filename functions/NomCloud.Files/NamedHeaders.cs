namespace NomCloud.Files;

/// <summary>
/// Headers that the user has named for columns: name=header for every file, or trades.name=header and
/// quotes.name=header. They come before the usual spellings, and an empty one leaves the column unread.
/// </summary>
public sealed class NamedHeaders
{
    private readonly Naming[] namings;

    /// <exception cref="UserFileException">An argument has another form, or names no column.</exception>
    public NamedHeaders(IEnumerable<string> arguments) => namings = [.. arguments.Select(Parse)];

    public static NamedHeaders None { get; } = new([]);

    /// <summary>A misspelled header must not quietly leave its column unread.</summary>
    /// <exception cref="UserFileException">No file has one of the headers.</exception>
    public void CheckAllFound(FileSummary trades, IEnumerable<FileSummary> quotes)
    {
        var lost = namings.FirstOrDefault(naming => naming.Header.Length > 0
            && !Found(naming.InTrades, naming.Header, trades)
            && !quotes.Any(file => Found(naming.InQuotes, naming.Header, file)));
        if (lost is not null)
        {
            throw new UserFileException($"--column {lost.Name}={lost.Header}: no file has that header");
        }

        static bool Found(Column? column, string header, FileSummary file) =>
            file.Columns.Any(read => read.Name == column?.Name && UserText.Key(read.Header) == UserText.Key(header));
    }

    internal Dictionary<Column, string> For(IReadOnlyList<Column> columns) => namings
        .Select(naming => (Column: columns == TradeColumns.All ? naming.InTrades : naming.InQuotes, naming.Header))
        .Where(named => named.Column is not null)
        .GroupBy(named => named.Column!)
        .ToDictionary(same => same.Key, same => same.Last().Header);

    private static Naming Parse(string argument)
    {
        if (argument.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var header])
        {
            throw new UserFileException($"--column {argument}: write it as name=header, such as price=Premium");
        }

        var naming = new Naming(
            name, header, Find(name, "trades.", TradeColumns.All), Find(name, "quotes.", QuoteColumns.All));
        var names = TradeColumns.All.Concat(QuoteColumns.All).Select(column => column.Name).Distinct();
        return (naming.InTrades ?? naming.InQuotes) is not null
            ? naming
            : throw new UserFileException($"--column {argument}: the columns are {string.Join(", ", names)}");
    }

    private static Column? Find(string name, string prefix, IReadOnlyList<Column> columns)
    {
        var key = UserText.Key(name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : name);
        return columns.FirstOrDefault(column => UserText.Key(column.Name) == key)
            ?? columns.FirstOrDefault(column => column.Spellings.Contains(key));
    }

    private sealed record Naming(string Name, string Header, Column? InTrades, Column? InQuotes);
}
