using System.CommandLine;
using System.Globalization;
using System.Text;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

internal sealed class ReviewCommand : Command
{
    private readonly Argument<string> trades = new("TRADES")
    {
        Description = "A CSV, TSV or xlsx file with time, series, price and quantity; - is standard input.",
    };

    private readonly Option<string> quotes = new("--quotes")
    {
        Description = "A file with time, series, bid and ask. Not needed if the trades carry their own bid and ask.",
        HelpName = "file",
    };

    private readonly Option<ReportFormat> format = new("--format")
    {
        Description = "A readable table (the default), one JSON object a line, or CSV.",
        HelpName = "table|json|csv",
    };

    private readonly Option<bool> explain = new("--explain")
    {
        Description = "In the table, give the reasons for trades that stand, too.",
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
        Option[] options = [quotes, format, explain, columns, exchange, closures, encoding, decimalMark, dateOrder];
        Array.ForEach(options, Add);
        SetAction(parsed =>
        {
            using var output = Console.OpenStandardOutput();
            RequestOf(parsed).Run(output, Console.Error);
        });
    }

    public ReviewRequest RequestOf(ParseResult parsed)
    {
        // A report that scrolls up the terminal is its own sign of progress, and a bar would tear its lines.
        var terminal = Console.IsErrorRedirected ? null : Console.Error;
        return new ReviewRequest(parsed.GetRequiredValue(trades), parsed.GetValue(quotes))
        {
            Format = parsed.GetValue(format),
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
