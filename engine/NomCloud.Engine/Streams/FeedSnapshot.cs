using NomCloud.Engine.Routes;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Streams;

/// <summary>
/// The state of one underlying for a reader that is joining the feed, and the line after which it holds. Taking a
/// class at a time keeps the book's pause short however many series there are.
/// </summary>
internal sealed class FeedSnapshot(string underlying, RecentLines feed) : Work
{
    private const int SeriesEachLine = 500;

    private IReadOnlyList<BestQuote> quotes = [];
    private long after;

    /// <summary>
    /// Sends each snapshot at its own place among the feed's lines, so a reader applies all in order.
    /// </summary>
    /// <param name="underlyings">Null for all.</param>
    public static async Task SendAsync(
        Connection connection, RecentLines feed, Sequencer sequencer, IReadOnlySet<string>? underlyings)
    {
        var listed = await sequencer.QueryAnonymouslyAsync(engine => engine.MessageSequences().Keys, connection.Ended);
        foreach (var underlying in listed.Where(symbol => underlyings?.Contains(symbol) ?? true))
        {
            var snapshot = new FeedSnapshot(underlying, feed);
            await sequencer.EnqueueAnonymouslyAsync(snapshot, connection.Ended);
            foreach (var series in snapshot.quotes.Chunk(SeriesEachLine))
            {
                var line = new { Type = "snapshot", Underlying = underlying, After = snapshot.after, Series = series };
                await connection.SendAsync(output => output.WriteLine(line), snapshot.after);
            }
        }

        await connection.SendAsync(output => output.WriteLine(new { Type = "snapshotEnd" }), connection.Seen);
    }

    public override void AtMatcher(Matcher matcher) => quotes = matcher.Engine.BestQuotes(underlying);

    public override void AtFollowers(IReadOnlyList<IFollower> followers) => after = feed.Last;
}
