using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Halts;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Underlyings;

/// <summary>Keeps the news of an underlying, and sets going whatever it bears on.</summary>
internal sealed class NewsListener(UnderlyingNews underlyings, HaltWatch halts, Docket docket, Clerk clerk) : IMarketListener
{
    public async Task HearAsync(string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
    {
        await halts.CheckAsync(underlying, await underlyings.AddAsync(underlying, messages, ct), messages, durable, ct);
        if (messages.OfType<PrintsNullified>().Any())
        {
            await foreach (var claim in docket.ListOpenAsync(ct).Where(open => open.Claim?.Kind == ReviewKind.ErroneousPrint))
            {
                await clerk.RecallAsync(claim.Id, durable, ct);
            }
        }
    }
}
