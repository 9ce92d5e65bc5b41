using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>
/// The --column arguments: name=header for both files, or trades.name=header and quotes.name=header for one.
/// </summary>
internal sealed class NamedHeaders(IEnumerable<string> arguments)
{
    public const string Trades = "trades";
    public const string Quotes = "quotes";

    private readonly Naming[] namings = [.. arguments.Select(Parse)];

    public Dictionary<Column, string> For(string file) => namings
        .Where(naming => naming.ColumnIn(file) is not null)
        .GroupBy(naming => naming.ColumnIn(file)!)
        .ToDictionary(same => same.Key, same => same.Last().Header);

    /// <summary>A misspelled header must not quietly leave its column unread.</summary>
    public void CheckAllFound(UserTable trades, UserTable? quotes)
    {
        var lost = namings.FirstOrDefault(naming =>
            naming.Header.Length > 0 && !Found(naming, Trades, trades) && !Found(naming, Quotes, quotes));
        if (lost is not null)
        {
            throw new UnusableInputException($"--column {lost.Name}={lost.Header}: no file has that header");
        }

        static bool Found(Naming naming, string file, UserTable? table) =>
            naming.ColumnIn(file) is { } column && table?.Has(column) == true
            && UserText.Key(table.HeaderOf(column)) == UserText.Key(naming.Header);
    }

    private static Naming Parse(string argument)
    {
        if (argument.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var header])
        {
            throw new UnusableInputException($"--column {argument}: write it as name=header, such as price=Premium");
        }

        var naming = new Naming(name, header);
        var names = TradeColumns.All.Concat(QuotesFile.Columns).Select(column => column.Name).Distinct();
        return (naming.ColumnIn(Trades) ?? naming.ColumnIn(Quotes)) is not null
            ? naming
            : throw new UnusableInputException($"--column {argument}: the columns are {string.Join(", ", names)}");
    }

    private sealed record Naming(string Name, string Header)
    {
        public Column? ColumnIn(string file)
        {
            var key = UserText.Key(Name.StartsWith($"{file}.", StringComparison.Ordinal) ? Name[file.Length..] : Name);
            var columns = file == Trades ? TradeColumns.All : QuotesFile.Columns;
            return columns.FirstOrDefault(column => column.Spellings[0] == key)
                ?? columns.FirstOrDefault(column => column.Spellings.Contains(key));
        }
    }
}
