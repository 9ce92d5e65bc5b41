using Microsoft.DurableTask.Client;
using NomCloud.Functions.Http;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Claims;

/// <summary>Turns a request for review into a stored case.</summary>
internal sealed class ClaimIntake(
    CaseRequests requests,
    CaseLauncher launcher,
    CaseStore cases,
    ClaimedTrades claimed,
    TradeStore trades,
    AwaitedTradeStore awaited)
{
    // Up to here the trades are looked at before the answer. A larger filing is stored first and looked at afterwards.
    private const int FewTrades = 100;

    // A filing on trades that never come stays open for days.
    private const int MostFilingsWithoutTrades = 1000;

    /// <summary>The case that a request would open, as yet without an id.</summary>
    public static ClaimCase Draft(ApiRequest call, ClaimRequest request)
    {
        var terms = request.Terms(call);
        ClaimCase draft = call.Caller.IsStaff() ? new OwnMotionCase(terms) : new FilingCase(terms);
        return draft with
        {
            ReceivedAt = call.ReceivedAt,
            By = call.Caller,
            Note = RequestBody.Optional(request.Note, "note"),
        };
    }

    public Task<Case> OpenAsync(ApiRequest call, ClaimRequest request, DurableTaskClient durable)
    {
        var draft = Draft(call, request);
        FewRows? read = null;
        return requests.OpenAsync(call, draft.Kind, request, durable, async named =>
        {
            var ids = await claimed.NamedAsync(draft, request.TradeIds, call.Aborted);
            read = await ReadIfFewAsync(ids, call.Aborted);
            await RefuseIfHopelessAsync(draft, ids, read.Rows, call.Aborted);
            return await launcher.StoreAsync(named(draft), ids);
        }, opened => NoteAsync((ClaimCase)opened, read, CancellationToken.None));
    }

    private async Task<FewRows> ReadIfFewAsync(IReadOnlyList<TradeId> ids, CancellationToken ct) =>
        ids.Count <= FewTrades ? new(ids, await trades.LoadAsync(ids, ct)) : new([], []);

    // The claim takes its place on each trade now, or as the trade arrives, however late its orchestration starts.
    private async Task NoteAsync(ClaimCase claim, FewRows? read, CancellationToken ct)
    {
        var (ids, rows) = read ?? await ReadIfFewAsync(await cases.TradesAsync(claim, ct), ct);
        if (ids.Except(rows.Select(row => row.Value.Trade.TradeId)).ToList() is [_, ..] absent)
        {
            await awaited.AddAsync(claim, absent.Select(id => id.Underlying).Distinct(), ct);
            rows = [.. rows, .. await trades.LoadAsync(absent, ct)];
        }

        await trades.ChangeAsync(rows, (record, _) => ClaimedTrades.Filed(claim, record), ct);
    }

    // A list with some trades of the filer's is taken whole: sending it back could cost the deadline.
    private async Task RefuseIfHopelessAsync(
        ClaimCase draft, IReadOnlyList<TradeId> ids, IReadOnlyList<Stored<TradeRecord>> rows, CancellationToken ct)
    {
        if (draft.Claim.Range is null && rows.Count == ids.Count
            && rows.All(row => ClaimedTrades.SidesIn(draft, row.Value).Count == 0))
        {
            var side = draft.Claim.Side is { } only ? $" on the {only.Name()} side" : "";
            throw Refuse.NotFound($"trade '{ids[0]}' of yours{side} that can be filed");
        }

        if (rows.Count == 0
            && await cases.CountWithoutTradesAsync(draft.By!.Name, MostFilingsWithoutTrades, ct)
                == MostFilingsWithoutTrades)
        {
            throw Refuse.TooLarge(
                $"You have {MostFilingsWithoutTrades:N0} open filings in which no trade has been found. File trades "
                    + $"that are known, {FewTrades} at most at a time.");
        }
    }

    private sealed record FewRows(IReadOnlyList<TradeId> Ids, IReadOnlyList<Stored<TradeRecord>> Rows);
}
