using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Halts;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Underlyings;

/// <summary>Keeps the news of an underlying, and sets going whatever it bears on.</summary>
internal sealed class NewsListener(
    UnderlyingNews underlyings, HaltWatch halts, TradeStore trades, Revival revival, Docket docket, Clerk clerk)
    : IMarketListener
{
    public async Task HearAsync(
        string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
    {
        await halts.CheckAsync(underlying, await underlyings.AddAsync(underlying, messages, ct), messages, durable, ct);
        foreach (var notice in messages.OfType<PrintsNullified>().Select(message => message.Nullification))
        {
            var covered = await trades.ListAsync(underlying, notice.From, notice.To + ErroneousPrint.Thereafter, ct)
                .Select(row => row.Value).Where(record => record.Rulings.Count > 0).ToListAsync(ct);
            await revival.OfPrintClaimsAsync(covered, _ => [notice], durable, ct);
            await foreach (var claim in docket.ListOpenAsync(ct)
                .Where(open => open.Claim?.Kind == ReviewKind.ErroneousPrint))
            {
                await clerk.RecallAsync(claim.Id, durable, ct);
            }
        }
    }
}
