using Microsoft.DurableTask.Client;

namespace NomCloud.Functions.Records.Trades;

/// <summary>Gets one underlying's new messages at least once, after the trades among them are stored.</summary>
internal interface IMarketListener
{
    Task ReceiveAsync(
        string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct);
}
