using System.Globalization;
using System.Runtime.CompilerServices;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Trades;

internal sealed record BlotterLine(TradeId TradeId, DateTimeOffset At, Price Price);

/// <summary>
/// Each party's trades of a day, newest minute first. A row lists all that one delivery brought for one minute and
/// root, so the index costs far less than a write a trade. A redelivery may list a trade twice, and reading drops that.
/// </summary>
internal sealed class BlotterStore(StorageAccount account)
{
    private const int LastMinute = (24 * 60) - 1;

    private readonly Table table = new(account, TableNames.Blotters);

    public Task AddAsync(IEnumerable<Trade> trades, CancellationToken ct) => table.PutAsync(
        from trade in trades
        from party in trade.SidesHere().SelectMany(side => trade.On(side).Names()).Distinct()
        group new BlotterLine(
            trade.TradeId,
            trade.At,
            trade.Price) by (party, trade.TradeId.Date, Minute: Minute(trade.At), trade.Series.Root) into lines
        let row = RowKey.Of(
            lines.Key.Minute, lines.Key.Root, RowKey.Digest(lines.Select(line => line.TradeId.ToString())))
        select (new RowKey(Partition(lines.Key.party, lines.Key.Date), row), lines.ToList()),
        ct);

    /// <summary>A party's trades between two instants of one day, both included, newest first.</summary>
    public async IAsyncEnumerable<BlotterLine> ListAsync(
        string party,
        string? root,
        DateTimeOffset from,
        DateTimeOffset to,
        [EnumeratorCancellation] CancellationToken ct)
    {
        var (minute, lines) = ("", new HashSet<BlotterLine>());
        IEnumerable<BlotterLine> NewestFirst() => lines
            .Where(line => from <= line.At && line.At <= to)
            .OrderByDescending(line => line.At)
            .ThenByDescending(line => line.TradeId.Underlying, StringComparer.Ordinal)
            .ThenByDescending(line => line.TradeId.Number);

        await foreach (var row in table.ListAsync<List<BlotterLine>>(
            Partition(party, EasternTime.DateOf(from)), Minute(to), Minute(from) + "|", ct))
        {
            var parts = row.Key.Row.Split('|');
            if (parts[0] != minute)
            {
                foreach (var line in NewestFirst())
                {
                    yield return line;
                }

                (minute, lines) = (parts[0], []);
            }

            lines.UnionWith(root is null || parts[1] == root ? row.Value : []);
        }

        foreach (var line in NewestFirst())
        {
            yield return line;
        }
    }

    private static string Partition(string party, DateOnly day) => RowKey.Of(party, RowKey.Day(day));

    private static string Minute(DateTimeOffset at) =>
        (LastMinute - (int)EasternTime.Of(at).TimeOfDay.TotalMinutes).ToString("D4", CultureInfo.InvariantCulture);
}
