using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Http;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Filings;

/// <summary>Turns a request for review into a stored case.</summary>
internal sealed class ClaimIntake(Clerk clerk, Docket docket, ClaimedTrades claimed, TradeStore trades)
{
    // Up to here the trades are looked at before the answer. A larger filing is stored first and looked at afterwards.
    private const int FewTrades = 100;

    // Filings on trades that never come stay open for days, on a docket that every case shares.
    private const int MostFilingsWithoutTrades = 1000;

    public static Case Draft(Call call, ClaimRequest request) =>
        Clerk.Draft(call.Caller.IsStaff() ? CaseKind.OwnMotion : CaseKind.Filing, call, request) with
        {
            Claim = request.Terms(call),
            Note = RequestBody.Optional(request.Note, "note"),
        };

    public async Task<Case> OpenAsync(Call call, ClaimRequest request, DurableTaskClient durable)
    {
        var draft = Draft(call, request);
        var ids = await claimed.NamedAsync(draft, request.TradeIds, call.Aborted);
        IReadOnlyList<Stored<TradeRecord>> rows = ids.Count <= FewTrades
            ? await trades.LoadAsync(ids, call.Aborted)
            : [];

        // A list with some trades of the filer's is taken whole: sending it back could cost the deadline.
        if (request.Range is null && rows.Count == ids.Count
            && rows.All(row => ClaimedTrades.SidesIn(draft, row.Value).Count == 0))
        {
            return await clerk.FindEarlierAsync(draft, call.Aborted)
                ?? throw Refuse.NotFound(
                    $"trade '{ids[0]}' of yours{(request.Side is { } side ? $" on the {side.Name()} side" : "")} that "
                        + "can be filed");
        }

        if (rows.Count == 0 && await docket.ListOpenAsync(call.Aborted)
            .CountAsync(
                open => open.IsOpenedBy(call.Caller) && open.Progress.Tally.Trades == 0,
                call.Aborted) >= MostFilingsWithoutTrades)
        {
            return await clerk.FindEarlierAsync(draft, call.Aborted) ?? throw Refuse.TooLarge(
                $"You have {MostFilingsWithoutTrades:N0} open filings in which no trade has been found. File trades "
                    + $"that are known, {FewTrades} at most at a time.");
        }

        return await clerk.OpenAsync(
            draft, ids, durable, opened =>
                trades.ChangeAsync(rows, (record, _) => ClaimedTrades.Filed(opened, record), CancellationToken.None));
    }
}
