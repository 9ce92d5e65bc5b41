using System.Text.Json.Serialization;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Linkage;

/// <summary>A ruling of the executing exchange, as it sent it or as an Official recorded it.</summary>
/// <param name="Revision">See <see cref="AwayRuled.RevisionOf"/>.</param>
internal sealed record KnownRuling(AwayRuling Ruling, long Revision, string? RecordedBy);

/// <summary>
/// What is known of a trade that another exchange made for us. Any of it may come before the trade itself does.
/// </summary>
/// <param name="TradeId">Our own id for it.</param>
internal sealed record AwayTrade(TradeId? TradeId, IReadOnlyList<AwayRuling> Rulings)
{
    private const int MostRequests = 20;

    /// <summary>The Official behind <see cref="Rulings"/>, in a row of the first release.</summary>
    public string? RecordedBy { get; init; }

    /// <summary>The rulings that Officials have had by other means.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<KnownRuling>? Recorded { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? ExecutedAt { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AwayStanding? Standing { get; init; }

    /// <summary>Its exchange had announced, by its last ruling, that it says when a trade is final.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool SaysWhenFinal { get; init; }

    /// <summary>The latest agreements that have waited for its exchange, by their cases.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Agreements { get; init; }

    internal IEnumerable<KnownRuling> Known => Rulings
        .Select(ruling => new KnownRuling(ruling, AwayRuled.RevisionOf(ruling.Number), RecordedBy))
        .Concat(Recorded ?? []);

    internal KnownRuling? Latest => Known.MaxBy(known => known.Revision);

    /// <summary>The highest number that its exchange has sent.</summary>
    internal int LastNumber => Rulings.Select(ruling => ruling.Number).DefaultIfEmpty().Max();

    public AwayRuled AsFact(KnownRuling known, string matter, DateTimeOffset at, Trade trade, Section6 rules) =>
        new(matter, at, rules.ByExecutingExchange(trade, known.Ruling), known.RecordedBy ?? trade.Linkage!.Exchange)
        {
            Revision = known.Revision,
            AppealBy = known.Ruling.Appealable ? known.Ruling.AppealBy : null,
            AwaitsFinality = SaysWhenFinal && known.RecordedBy is null,
        };

    /// <summary>Adds to the trade's record what is known here, other than rulings.</summary>
    public TradeRecord AddTo(TradeRecord record)
    {
        record = ExecutedAt is { } at ? record.With(new AwayExecuted(at)) : record;
        return Standing is null ? record : record.With(Standing);
    }

    /// <summary>A ruling is as it first came, but may come again as the answer to another request.</summary>
    public AwayTrade With(AwayRuling ruling) => Rulings.Where(known => known.Number == ruling.Number).ToList() switch
    {
        [] => this with { Rulings = [.. Rulings, ruling] },
        var same when ruling.RequestId is null || same.Count >= MostRequests
            || same.Exists(known => known.RequestId == ruling.RequestId) => this,
        var same => this with { Rulings = [.. Rulings, same[0] with { RequestId = ruling.RequestId }] },
    };

    public AwayTrade WithAgreement(string caseId) => Agreements?.Contains(caseId) == true
        ? this
        : this with { Agreements = [.. Agreements?.TakeLast(MostRequests - 1) ?? [], caseId] };

    public AwayTrade With(AwayStanding standing) =>
        Standing?.Revision >= standing.Revision ? this : this with { Standing = standing };

    public AwayTrade WithRecorded(AwayRuling ruling, string official)
    {
        var revision = AwayRuled.RevisionOf(LastNumber, (Recorded?.Count ?? 0) + 1);
        return this with
        {
            Recorded = [.. Recorded ?? [], new(ruling with { Number = Known.Count() + 1 }, revision, official)],
        };
    }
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
