using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Records.Underlyings;
using NomCloud.Functions.Workflows.Halts;

namespace NomCloud.Functions.Intake;

/// <summary>Keeps the news of an underlying, and starts whatever it bears on.</summary>
internal sealed class NewsListener(NewsStore underlyings, HaltTriggers halts, PrintNotices prints) : IMarketListener
{
    public async Task ReceiveAsync(
        string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
    {
        await halts.ReceiveAsync(
            underlying, await underlyings.AddAsync(underlying, messages, ct), messages, durable, ct);
        foreach (var notice in messages.OfType<PrintsNullified>())
        {
            await prints.ReceiveAsync(notice, durable, ct);
        }
    }
}
