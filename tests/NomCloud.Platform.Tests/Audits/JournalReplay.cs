using System.Buffers;
using System.Text;
using NomCloud.Local;
using NomCloud.Matching;
using NomCloud.Rules;

namespace NomCloud.Platform.Tests.Audits;

/// <summary>
/// The engine's journal, replayed from its first entry on a new book. It owes nothing to a snapshot, the bus, the tape
/// or a table, so those can be held against it.
/// </summary>
internal sealed class JournalReplay
{
    private readonly Dictionary<OptionSeries, List<SeriesQuote>> awayQuotes = [];
    private readonly List<HaltReported> halts = [];

    public static Section6 Rules { get; } = new(RuleEdition.Of2015, ExchangeCalendar.Standard);

    /// <summary>The hash of each event's line, by its sequence.</summary>
    public Dictionary<long, int> Events { get; } = [];

    public int Orders { get; private set; }

    public Dictionary<TradeId, Trade> Trades { get; } = [];

    /// <summary>The rulings that came back to the engine, and that it passed on.</summary>
    public List<TradeCorrection> Corrections { get; } = [];

    public static async Task<JournalReplay> ReadAsync(PlatformClient engine)
    {
        using var answer = await engine.SendAsync(HttpMethod.Get, $"{engine.Connection.Engine}/journal");
        var replay = new JournalReplay();
        replay.Replay(await answer.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync());
        return replay;
    }

    /// <summary>Only the two parties have orders in a story's series, and theirs are not valid quotes.</summary>
    public QuoteHistory QuotesOf(Trade trade) => new(awayQuotes.GetValueOrDefault(trade.Series) ?? []);

    public bool WasHalted(Trade trade) => HaltPeriods
        .AllOf(halts.Where(news => news.Underlying == trade.TradeId.Underlying).Select(news => news.Halt))
        .Any(period => period.Covers(trade));

    private void Replay(ReadOnlySpan<byte> journal)
    {
        var (book, reader, events) = (new MatchingEngine(), new CommandReader(), new EventBuffer());
        var (writer, line) = (new EventWriter(), new ArrayBufferWriter<byte>());
        foreach (var entry in journal.TrimEnd((byte)'\n').Split((byte)'\n'))
        {
            Assert.True(reader.TryRead(journal[entry], out var command, out var fault), fault?.ToString());
            book.Apply(command, events);
            foreach (ref readonly var e in events.Events)
            {
                line.ResetWrittenCount();
                if (writer.Write(e, line))
                {
                    var text = Encoding.UTF8.GetString(line.WrittenSpan[..^1]);
                    Events[e.Sequence] = text.GetHashCode(StringComparison.Ordinal);
                }

                Note(e);
            }

            events.Clear();
        }
    }

    private void Note(in EngineEvent e)
    {
        switch (e.Kind, MarketMessages.From(e, PlatformOptions.DefaultEngine))
        {
            case (_, TradeExecuted executed):
                Trades.Add(executed.Trade.TradeId, executed.Trade);
                break;
            case (_, HaltReported halt):
                halts.Add(halt);
                break;
            case (EventKind.Accepted, _):
                Orders++;
                break;
            case (EventKind.TradeCorrected, _):
                Corrections.Add((TradeCorrection)e.Detail!);
                break;
            case (EventKind.AwayQuote, _):
                awayQuotes.TryAdd(e.Listing!.Series, []);
                awayQuotes[e.Listing.Series].Add(
                    new SeriesQuote(e.Position, e.Exchange!, null, e.Quote.Bid, e.Quote.Ask));
                break;
        }
    }
}
