using System.Runtime.InteropServices;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>Which quotes a file's trades need: all of their own series' day, and a little of its neighbours'.</summary>
internal sealed class TradedSeries
{
    private readonly HashSet<SeriesDay> traded = [];

    public TradedSeries(IEnumerable<TradeRow> rows)
    {
        foreach (var row in rows)
        {
            var key = SeriesDay.Of(row.Trade);
            traded.Add(key);
            (CollectionsMarshal.GetValueRefOrAddDefault(Neighbours, key.Expiration, out _) ??= new()).Expect(row.Trade);
        }
    }

    public Dictionary<ExpirationDay, NeighbourQuotes> Neighbours { get; } = [];

    public bool Includes(SeriesDay key) => traded.Contains(key);
}
