using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Linkage;

/// <summary>
/// What is known of a trade that another exchange made for us. Its rulings may come before the trade itself does.
/// </summary>
/// <param name="TradeId">Our own id for it.</param>
internal sealed record AwayTrade(TradeId? TradeId, IReadOnlyList<AwayRuling> Rulings)
{
    /// <summary>The Official who recorded the latest ruling, where its exchange is not a partner.</summary>
    public string? RecordedBy { get; init; }

    internal AwayRuling? Latest => Rulings.MaxBy(ruling => ruling.Number);

    public AwayRuled AsFact(AwayRuling ruling, string matter, DateTimeOffset at, Trade trade, Section6 rules) =>
        new(matter, at, rules.ByExecutingExchange(trade, ruling), RecordedBy ?? trade.Linkage!.Exchange)
        {
            Revision = ruling.Number,
        };

    public AwayTrade With(AwayRuling ruling) =>
        Rulings.Any(known => known.Number == ruling.Number) ? this : this with { Rulings = [.. Rulings, ruling] };
}

/// <summary>
/// Linkage trades by the executing exchange and its id for them, so that an exchange can name only its own.
/// </summary>
internal sealed class AwayTradeStore(StorageAccount account)
{
    private static readonly AwayTrade Unknown = new(TradeId: null, []);

    private readonly Table table = new(account, TableNames.Linkage);

    public async Task<AwayTrade> FindAsync(string exchange, string awayTradeId, CancellationToken ct) =>
        (await table.FindAsync<AwayTrade>(At(exchange, awayTradeId), ct))?.Value ?? Unknown;

    /// <summary>See <see cref="Table.ChangeAsync"/>.</summary>
    public async Task<AwayTrade> ChangeAsync(
        string exchange, string awayTradeId, Func<AwayTrade, AwayTrade> change, CancellationToken ct) =>
        (await table.ChangeAsync<AwayTrade>(At(exchange, awayTradeId), known => change(known ?? Unknown), ct))!;

    private static RowKey At(string exchange, string awayTradeId) => new(RowKey.Of(exchange, awayTradeId), "trade");
}
