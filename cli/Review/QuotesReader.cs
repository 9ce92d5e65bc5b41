using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>
/// Reads quotes files on a thread of its own, while the caller reads the trades. Warnings and faults come in the files'
/// order, as they would on one thread.
/// </summary>
internal sealed class QuotesReader : IProgress<double>, IDisposable
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(100);

    private readonly TaskCompletionSource<TradedSeries> traded = new();
    private readonly List<string> warnings = [];
    private readonly QuotesByDay quotes;
    private readonly Task<List<FileSummary>> reading;
    private volatile float shareRead;

    public QuotesReader(IReadOnlyList<UserFile> files, string ownExchange)
    {
        quotes = new QuotesByDay(traded.Task, ownExchange);
        reading = Task.Factory.StartNew(
            () => files.Select(file => QuotesFile.Read(file with { Warn = warnings.Add }, quotes.Add, this)).ToList(),
            TaskCreationOptions.LongRunning);
    }

    /// <summary>From here on, only the quotes that these trades need are kept.</summary>
    public void KeepFor(IEnumerable<TradeRow> rows) => traded.SetResult(new(rows));

    /// <summary>Waits for the last quote, and notes what there is to say of each file.</summary>
    /// <exception cref="UserFileException">A file cannot be used.</exception>
    public QuotesByDay Finish(ReadingNotes notes, IProgress<double> progress)
    {
        while (Task.WaitAny([reading], BetweenReports) < 0)
        {
            progress.Report(shareRead);
        }

        notes.Files.AddRange(reading.GetAwaiter().GetResult());
        warnings.ForEach(notes.Warn);
        return quotes;
    }

    /// <summary>
    /// Stops reading. A fault in quotes that nobody asked for is dropped: the trades' own came first.
    /// </summary>
    public void Dispose()
    {
        traded.TrySetCanceled();
        Task.WaitAny(reading);
    }

    void IProgress<double>.Report(double value) =>
        shareRead = traded.Task.IsCanceled ? throw new OperationCanceledException() : (float)value;
}
