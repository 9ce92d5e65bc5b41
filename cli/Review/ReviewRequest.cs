using System.Text;
using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

internal enum ReportFormat : byte
{
    Table,
    Json,
    Csv,
    Html,
}

/// <summary>One run of the review command, from its files to its report.</summary>
internal sealed record ReviewRequest(string TradesPath, IReadOnlyList<string> QuotesPaths)
{
    public const string Nom = "NOM";

    public ReportFormat Format { get; init; }

    public RuleEdition Edition { get; init; } = RuleEdition.All[0];

    public bool Explain { get; init; }

    public TradeSettings Settings { get; init; } = new();

    public TimeZones Zones { get; init; } = new();

    public OptionSeries? Series { get; init; }

    public bool SkipsBadRows { get; init; }

    public IReadOnlyList<string> Columns { get; init; } = [];

    public string Exchange { get; init; } = Nom;

    public IReadOnlyList<DateOnly> Closures { get; init; } = [];

    public Encoding? Encoding { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>Where progress shows while the files are read, and while the report is written.</summary>
    public (TextWriter? Reading, TextWriter? Writing) Progress { get; init; }

    /// <summary>Every file is read to the end first, so unusable input leaves no half-written report.</summary>
    /// <exception cref="UnusableInputException">A file or an option cannot be used.</exception>
    public void Run(Stream output, TextWriter errors)
    {
        var notes = new ReadingNotes();
        var review = Read(notes);
        notes.WarnOfAssumptions(review, this);
        notes.WriteTo(errors);

        var doubts = new DoubtCounts();
        using (var bar = new ProgressBar(Progress.Writing, "Reviewing"))
        {
            Write(review, notes, output, finding =>
            {
                bar.Report((double)finding.Index / review.Rows.Count);
                doubts.Add(finding.Doubts);
            });
        }

        doubts.WriteTo(errors, notes.Files[0].Name);
    }

    private void Write(FileReview review, ReadingNotes notes, Stream output, Action<Finding> reviewed)
    {
        if (Format == ReportFormat.Json)
        {
            LineReport.Write(review, JsonReport.WriteLines, output, reviewed);
            return;
        }

        if (Format == ReportFormat.Csv)
        {
            CsvReport.WriteHeader(output);
            LineReport.Write(review, CsvReport.WriteLines, output, reviewed);
            return;
        }

        var findings = new Findings(review, reviewed);
        using var text = new StreamWriter(output, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        if (Format == ReportFormat.Html)
        {
            new HtmlReport(findings, notes.Files, text).Write();
        }
        else
        {
            new TableReport(findings, Explain, text).Write();
        }
    }

    private FileReview Read(ReadingNotes notes)
    {
        using var files = new InputFiles();
        try
        {
            var headers = new NamedHeaders(Columns);
            var tradesFile = File(TradesPath, Zones.Trades);
            var quotesFiles = QuotesPaths.Distinct().Select(path => File(path, Zones.Quotes)).ToList();
            using var quotesReader = new QuotesReader(quotesFiles, Exchange);
            var (rows, summary) = ReadTrades(tradesFile);
            notes.Files.Add(summary);
            quotesReader.KeepFor(rows);
            var bursts = new CustomerBursts(rows);
            var quotes = FinishQuotes(quotesReader, notes);
            headers.CheckAllFound(summary, notes.Files.Skip(1));
            quotes.Close();
            if (quotes.ParticipantsAreElsewhere)
            {
                notes.Warn($"{quotesFiles[0].Name}: no participant's quote is on {Exchange}, so none is left out as a "
                    + "party's own; if the trades took place elsewhere, give --exchange");
            }

            return new FileReview(rows, bursts, quotes, new ExchangeCalendar(Closures), Edition);

            UserFile File(string path, Zone? zone) => new(path == "-" ? "standard input" : path, files.Opener(path))
            {
                Encoding = Encoding,
                DecimalMark = DecimalMark,
                DateOrder = DateOrder,
                Zone = zone,
                DefaultZone = Zones.All,
                Series = Series,
                Headers = headers,
                SkipsBadRows = SkipsBadRows,
                Warn = notes.Warn,
            };
        }
        catch (UserFileException error)
        {
            throw new UnusableInputException(error.Message);
        }
    }

    private (IReadOnlyList<TradeRow>, FileSummary) ReadTrades(UserFile file)
    {
        using var bar = new ProgressBar(Progress.Reading, "Reading trades");
        return TradesFile.Read(file, Settings, bar);
    }

    private QuotesByDay FinishQuotes(QuotesReader reader, ReadingNotes notes)
    {
        using var bar = new ProgressBar(Progress.Reading, "Reading quotes");
        return reader.Finish(notes, bar);
    }
}
