using System.Text;
using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>One run of the review command, from its files to its report.</summary>
internal sealed record ReviewRequest(string TradesPath, string? QuotesPath)
{
    public const string Nom = "NOM";

    public ReportFormat Format { get; init; }

    public bool Explain { get; init; }

    public IReadOnlyList<string> Columns { get; init; } = [];

    public string Exchange { get; init; } = Nom;

    public IReadOnlyList<DateOnly> Closures { get; init; } = [];

    public Encoding? Encoding { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>Where progress shows while the files are read, and while the report is written.</summary>
    public (TextWriter? Reading, TextWriter? Writing) Progress { get; init; }

    /// <summary>Both files are read to the end first, so unusable input leaves no half-written report.</summary>
    /// <exception cref="UnusableInputException">A file or an option cannot be used.</exception>
    public void Run(Stream output, TextWriter errors)
    {
        var warnings = new List<string>();
        var (rows, quotes) = Read(warnings.Add);
        var review = new FileReview(new Section6(RuleEdition.Of2015, new ExchangeCalendar(Closures)), rows, quotes);
        if (review.CountUnquoted() is > 0 and var unquoted)
        {
            var advice = QuotesPath is null ? " (give --quotes, or bid and ask columns)" : "";
            warnings.Add($"{TradesPath}: trades with no quote before them{advice}: {unquoted:N0}");
        }

        warnings.ForEach(warning => errors.WriteLine($"warning: {warning}"));
        using var bar = new ProgressBar(Progress.Writing, "Reviewing");
        var results = review.Run().Select((heard, index) =>
        {
            bar.Report((double)index / rows.Count);
            return new ReviewResult(heard.Row, heard.Determination);
        });
        switch (Format)
        {
            case ReportFormat.Json:
                Report.WriteJson(results, output);
                break;
            case ReportFormat.Csv:
                Report.WriteCsv(results, output);
                break;
            default:
                Report.WriteTable(results, output, rows.Max(row => (int?)row.Id.Length) ?? 0, Explain);
                break;
        }
    }

    private (List<TradeRow> Rows, Dictionary<OptionSeries, QuoteHistory> Quotes) Read(Action<string> warn)
    {
        var headers = new NamedHeaders(Columns);
        using var files = new InputFiles();
        try
        {
            using var trades = new UserTable(File(TradesPath, NamedHeaders.Trades), TradeColumns.All);
            using var quotes = QuotesPath is null
                ? null
                : new UserTable(File(QuotesPath, NamedHeaders.Quotes), QuotesFile.Columns);
            headers.CheckAllFound(trades, quotes);
            var rows = WithProgress("Reading trades", new TradesFile(trades).Read);
            return (rows, quotes is null ? [] : WithProgress(
                "Reading quotes",
                    bar => new QuotesFile(quotes, Exchange).Read(rows.Select(row => row.Trade.Series), bar)));
        }
        catch (UserFileException error)
        {
            throw new UnusableInputException(error.Message);
        }

        UserFile File(string path, string role) => new(path == "-" ? "standard input" : path, files.Opener(path))
        {
            Encoding = Encoding,
            DecimalMark = DecimalMark,
            DateOrder = DateOrder,
            Headers = headers.For(role),
            Warn = warn,
        };
    }

    private T WithProgress<T>(string step, Func<IProgress<double>, T> read)
    {
        using var bar = new ProgressBar(Progress.Reading, step);
        return read(bar);
    }
}
