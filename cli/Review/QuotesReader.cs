using System.Collections.Concurrent;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>
/// Reads quotes files on a thread of its own, while the caller reads the trades and then sorts the quotes by series.
/// Quotes, warnings and faults come in the files' order, as they would on one thread.
/// </summary>
internal sealed class QuotesReader : IProgress<double>, IDisposable
{
    private const int QuotesInABatch = 512;
    private const int MostBatchesAhead = 256;

    private readonly BlockingCollection<List<QuoteRow>> filled = new(MostBatchesAhead);
    private readonly ConcurrentStack<List<QuoteRow>> emptied = [];
    private readonly CancellationTokenSource stop = new();
    private readonly List<string> warnings = [];
    private readonly Task<List<FileSummary>> reading;
    private volatile float shareRead;

    public QuotesReader(IReadOnlyList<UserFile> files) =>
        reading = Task.Factory.StartNew(() => Read(files), TaskCreationOptions.LongRunning);

    /// <summary>Hands over every quote, and then what there is to say of each file.</summary>
    /// <exception cref="UserFileException">A file cannot be used.</exception>
    public void ReadInto(QuotesByDay quotes, ReadingNotes notes, IProgress<double> progress)
    {
        foreach (var batch in filled.GetConsumingEnumerable())
        {
            quotes.Add(batch);
            batch.Clear();
            emptied.Push(batch);
            progress.Report(shareRead);
        }

        notes.Files.AddRange(reading.GetAwaiter().GetResult());
        warnings.ForEach(notes.Warn);
    }

    /// <summary>
    /// Stops reading. A fault in quotes that nobody asked for is dropped: the trades' own came first.
    /// </summary>
    public void Dispose()
    {
        stop.Cancel();
        Task.WaitAny(reading);
        stop.Dispose();
        filled.Dispose();
    }

    void IProgress<double>.Report(double value)
    {
        stop.Token.ThrowIfCancellationRequested();
        shareRead = (float)value;
    }

    private List<FileSummary> Read(IReadOnlyList<UserFile> files)
    {
        List<QuoteRow> batch = [];
        try
        {
            var summaries = files.Select(file => QuotesFile.Read(file with { Warn = warnings.Add }, Keep, this))
                .ToList();
            filled.Add(batch, stop.Token);
            return summaries;
        }
        finally
        {
            filled.CompleteAdding();
        }

        void Keep(QuoteRow quote)
        {
            batch.Add(quote);
            if (batch.Count == QuotesInABatch)
            {
                filled.Add(batch, stop.Token);
                batch = emptied.TryPop(out var spare) ? spare : new(QuotesInABatch);
            }
        }
    }
}
