using System.CommandLine;
using System.Globalization;
using System.Text;
using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

internal sealed class ReviewCommand : Command
{
    private readonly Argument<string> trades = new("TRADES")
    {
        Description = "A broker's or vendor's export, a FIX log, or any table of fills; - is standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> quotes = new("--quotes")
    {
        Description = "Files with time, series, bid and ask. Not needed if the trades carry their own bid and ask.",
        HelpName = "file",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<ReportFormat> format = new("--format")
    {
        Description = "A readable table (the default), one JSON object a line, CSV, or a web page with charts.",
        HelpName = "table|json|csv|html",
    };

    private readonly Option<string> edition = new("--edition")
    {
        Description = "The edition of the rule. Since 1 July 2022 a Customer's Obvious Error is adjusted.",
        DefaultValueFactory = _ => RuleEdition.All[0].Year,
        HelpName = string.Join('|', RuleEdition.All.Select(each => each.Year)),
    };

    private readonly Option<bool> explain = new("--explain")
    {
        Description = "In the table, give the reasons for trades that stand, too.",
    };

    private readonly Option<string> capacity = new("--capacity")
    {
        Description = "Your own capacity, for fills that show your side and no capacity.",
        HelpName = "customer|professional|brokerDealer|marketMaker",
    };

    private readonly Option<string[]> zones = new("--time-zone")
    {
        Description = "The zone of times that name none, such as America/Chicago. The default is Eastern.",
        HelpName = "[trades=|quotes=]zone",
    };

    private readonly Option<string> series = new("--series")
    {
        Description = "The series of a file that names none, such as XYZ270115C00050000.",
        HelpName = "symbol",
    };

    private readonly Option<bool> perContract = new("--per-contract")
    {
        Description = "The trades' prices are for a whole contract: 205 means 2.05.",
    };

    private readonly Option<bool> skipBadRows = new("--skip-bad-rows")
    {
        Description = "Pass over a row that cannot be read, with a warning.",
    };

    private readonly Option<string[]> columns = new("--column")
    {
        Description = "The header that a column has in your files, such as price=Premium. May be repeated.",
        HelpName = "name=header",
    };

    private readonly Option<string> exchange = new("--exchange")
    {
        Description = "What the quotes file calls the exchange where the trades took place.",
        DefaultValueFactory = _ => ReviewRequest.Nom,
        HelpName = "name",
    };

    private readonly Option<string[]> closures = new("--closed")
    {
        Description = "A day on which the markets are closed by announcement. May be repeated.",
        HelpName = "yyyy-mm-dd",
    };

    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "For text that is not Unicode, such as windows-1252.",
        HelpName = "name",
    };

    private readonly Option<DecimalMark?> decimalMark = new("--decimal-mark")
    {
        Description = "For files whose own numbers do not show it.",
        HelpName = "point|comma",
    };

    private readonly Option<DateOrder?> dateOrder = new("--date-order")
    {
        Description = "For files whose own dates do not show it.",
        HelpName = "monthFirst|dayFirst",
    };

    public ReviewCommand()
        : base("review", "Say which of your trades are errors, what each would get, and by when to file.")
    {
        Add(trades);
        Option[] options =
        [
            quotes, format, edition, explain, capacity, zones, columns, series, perContract, skipBadRows, exchange,
            closures, encoding, decimalMark, dateOrder,
        ];
        Array.ForEach(options, Add);
        SetAction(parsed =>
        {
            using var output = Console.OpenStandardOutput();
            try
            {
                RequestOf(parsed).Run(output, Console.Error);
            }
            catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
            {
                throw new UnusableInputException(
                    "there is not enough memory for these files; review fewer days or fewer trades at a time");
            }
        });
    }

    public ReviewRequest RequestOf(ParseResult parsed)
    {
        // A report that scrolls up the terminal is its own sign of progress, and a bar would tear its lines.
        var terminal = Console.IsErrorRedirected ? null : Console.Error;
        var (tradesPath, quotesPaths) = PathsIn(parsed);
        return new ReviewRequest(tradesPath, quotesPaths)
        {
            Settings = new(
                parsed.GetValue(capacity) is { } word ? CapacityNamed(word) : null, parsed.GetValue(perContract)),
            Zones = TimeZones.Parse(parsed.GetValue(zones) ?? []),
            Series = parsed.GetValue(series) is { } symbol ? SeriesNamed(symbol) : null,
            SkipsBadRows = parsed.GetValue(skipBadRows),
            Format = parsed.GetValue(format),
            Edition = EditionNamed(parsed.GetRequiredValue(edition)),
            Explain = parsed.GetValue(explain),
            Columns = parsed.GetValue(columns) ?? [],
            Exchange = parsed.GetRequiredValue(exchange),
            Closures = [.. (parsed.GetValue(closures) ?? []).Select(DayNamed)],
            Encoding = parsed.GetValue(encoding) is { } name ? EncodingNamed(name) : null,
            DecimalMark = parsed.GetValue(decimalMark),
            DateOrder = parsed.GetValue(dateOrder),
            Progress = (terminal, Console.IsOutputRedirected ? terminal : null),
        };
    }

    // In "--quotes QUOTES TRADES" the option takes both names.
    private (string Trades, string[] Quotes) PathsIn(ParseResult parsed) =>
        (parsed.GetValue(trades), parsed.GetValue(quotes) ?? []) switch
        {
            ({ } path, var quotesPaths) => (path, quotesPaths),
            (null, [_, .., var last] all) => (last, all[..^1]),
            _ => throw new UnusableInputException("name a file of trades: nomcloud review TRADES --quotes QUOTES"),
        };

    private static RuleEdition EditionNamed(string year) => RuleEdition.OfYear(year)
        ?? throw new UnusableInputException(
            $"--edition {year}: not one of {string.Join(", ", RuleEdition.All.Select(each => each.Year))}");

    private static Capacity CapacityNamed(string word) => TradeWords.CapacityNamed(word)
        ?? throw new UnusableInputException(
            $"--capacity {word}: not one of customer, professional, brokerDealer, marketMaker");

    private static OptionSeries SeriesNamed(string symbol) => SeriesSpelling.Read(symbol)
        ?? throw new UnusableInputException($"--series {symbol}: not an option symbol such as XYZ270115C00050000");

    private static DateOnly DayNamed(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : throw new UnusableInputException($"--closed {text}: not a date such as 2026-03-02");

    private static Encoding EncodingNamed(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new UnusableInputException($"--encoding {name}: not a known encoding, such as windows-1252");
        }
    }
}
