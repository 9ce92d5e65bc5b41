using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Cases;

/// <summary>A claim that may have trades still to come, all made by a time.</summary>
internal sealed record AwaitedTrades(string CaseId, DateTimeOffset Through);

/// <summary>The claims that have outrun an underlying's messages. A row can outlast its case.</summary>
internal sealed class AwaitedTradeStore(StorageAccount account)
{
    private readonly Table table = new(account, TableNames.AwaitedTrades);

    public Task AddAsync(ClaimCase claim, IEnumerable<string> underlyings, CancellationToken ct) => table.PutAsync(
        underlyings.Select(underlying => (At(underlying, claim.Id), new AwaitedTrades(claim.Id, claim.LastTradeBy))),
        ct);

    public ValueTask<List<AwaitedTrades>> ListAsync(string underlying, CancellationToken ct) =>
        table.ListAsync<AwaitedTrades>(RowKey.Of(underlying), ct).Select(row => row.Value).ToListAsync(ct);

    public Task RemoveAsync(string underlying, string caseId, CancellationToken ct) =>
        table.DeleteAsync(At(underlying, caseId), ct);

    private static RowKey At(string underlying, string caseId) => new(RowKey.Of(underlying), caseId);
}
