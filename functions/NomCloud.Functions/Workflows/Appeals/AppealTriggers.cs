using System.Text.Json;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Appeals;

internal sealed class AppealTriggers(
    ApiAuthorizer authorizer,
    CaseStore cases,
    CaseRequests requests,
    CaseLauncher launcher,
    TradeStore trades,
    CouncilHearing council,
    PostTradeSettings settings)
{
    private const int LargestPanel = 25;

    [Function(nameof(LodgeAppeal))]
    [Api(
        Callers.Parties,
        "Appeal rulings to the Review Council, within 30 minutes of their notice.",
        Body = typeof(AppealRequest),
        Idempotent = true,
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> LodgeAppeal(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "appeals")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<AppealRequest>();
            var draft = new AppealCase(new(wanted.CaseId)) { Note = RequestBody.Required(wanted.Grounds, "grounds") };
            IReadOnlyList<Stored<TradeRecord>>? read = null;
            var opened = await requests.OpenAsync(call, CaseKind.Appeal, wanted, durable, async named =>
            {
                (var stored, read) = await StoreAsync(call, (AppealCase)named(draft), wanted, durable);
                return stored;
            }, stored => NoteAsync(stored, read, CancellationToken.None));
            return call.Accepted(opened, settings);
        });

    [Function(nameof(SeatPanel))]
    [Api(
        Callers.Official,
        "Seat an appeal's panel, which is checked for its make-up and for conflicts.",
        Body = typeof(PanelRequest),
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> SeatPanel(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "appeals/{id}/panel")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var panel = (await call.BodyAsync<PanelRequest>()).Members;
            if (panel.Count > LargestPanel
                || !panel.All(member => member is not null && Caller.IsName(member.Name) && Caller.IsName(member.Firm)))
            {
                throw Refuse.Invalid($"A panel has up to {LargestPanel} members, each with a name and a firm of up to "
                    + $"{Caller.LongestName} characters.");
            }

            var (appeal, records) = await GetAsync(id, call);
            var interested = records.SelectMany(record =>
                new[] { record.Trade.Buyer, record.Trade.Seller }.SelectMany(
                    party => new[] { party.Participant, party.Firm, party.RoutedFrom })
                    .Concat(record.Rulings.Select(ruling => ruling.Author)));
            if (Rules.Appeal.PanelFaults(panel, interested.OfType<string>()) is { Count: > 0 } faults)
            {
                throw Refuse.Conflict(faults[0] with { Text = string.Join(" ", faults.Select(fault => fault.Text)) });
            }

            return await RecordAsync(call, appeal, ActKind.SeatedPanel, terms => terms with { Panel = panel }, durable);
        });

    [Function(nameof(DecideAppeal))]
    [Api(
        Callers.Official,
        "Record the panel's decision: affirm, modify or reverse.",
        Body = typeof(CouncilDecision),
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> DecideAppeal(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "appeals/{id}/decision")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var decision = await call.BodyAsync<CouncilDecision>();
            RequestBody.Required(decision.Reasons, "reasons");
            var (appeal, records) = await GetAsync(id, call);
            if (appeal.Appeal.Decision is { } stored && JsonSerializer.Serialize(stored, WireJson.Options)
                == JsonSerializer.Serialize(decision, WireJson.Options))
            {
                // The request is being repeated because its answer was lost.
                return call.Accepted(appeal, settings);
            }

            if (decision.Trades?.Keys.Except(records.Select(record => record.Trade.TradeId))
                .ToList() is [var stranger, ..])
            {
                throw Refuse.Invalid($"Trade {stranger} is not under appeal in case {id}.");
            }

            var undecided = CouncilHearing.Undecided(appeal, records);
            var shared = undecided.Where(record => ReferenceEquals(decision.For(record.Trade.TradeId), decision));
            if ((decision.TheoreticalPrice ?? decision.AdjustedPrice) is not null
                && shared.DistinctBy(record => record.Trade.Series).Skip(1).Any())
            {
                throw Refuse.Invalid(
                    "One price cannot hold for several series. Give each trade its own finding under 'trades'.");
            }

            await council.DecideAsync(appeal, decision, undecided, call.Aborted);
            return await RecordAsync(call, appeal, ActKind.Decided, terms => terms.Panel.Count > 0
                ? terms with { Decision = decision }
                : throw Refuse.Conflict(ReviewCouncil.NoPanel), durable);
        });

    private async Task<(Case Stored, IReadOnlyList<Stored<TradeRecord>> Rows)> StoreAsync(
        ApiRequest call, AppealCase draft, AppealRequest wanted, DurableTaskClient durable)
    {
        var ids = wanted switch
        {
            { TradeIds.Count: > ClaimRequest.MostTrades } => throw ClaimRequests.TooMany(),
            { TradeIds.Count: > 0 } => wanted.TradeIds,
            { CaseId: { } id } =>
                await cases.FindAsync(id, call.Aborted) is { } of ? await cases.TradesAsync(of, call.Aborted) : [],
            _ => throw Refuse.Invalid("Give a caseId, or tradeIds."),
        };
        var own =
            (await trades.LoadAsync(ids, call.Aborted)).Where(row => call.Caller.MaySee(row.Value.Trade)).ToList();
        var rows = own.Where(row => AppealedTrades.Lodge(draft, row.Value).Appeal is not null).ToList();
        var away = own.ConvertAll(row => row.Value).FindAll(record => record.IsForExecutingExchange(wanted.CaseId));
        if (await PassOnAsync(draft, away, alone: rows.Count == 0, durable) is { } passedOn && rows.Count == 0)
        {
            return (passedOn, rows);
        }

        if (rows.Count == 0)
        {
            throw own is [var first, ..]
                ? Refuse.Conflict($"Trade {first.Value.Trade.TradeId}, {AppealedTrades.Lodge(draft, first.Value).Bar}")
                : Refuse.NotFound("trade of yours in that case or list");
        }

        return (await launcher.StoreAsync(draft, rows.ConvertAll(row => row.Value.Trade.TradeId)), rows);
    }

    private async Task NoteAsync(Case stored, IReadOnlyList<Stored<TradeRecord>>? read, CancellationToken ct)
    {
        if (stored is AppealCase appeal)
        {
            read ??= await trades.LoadAsync(await cases.TradesAsync(appeal, ct), ct);
            await trades.ChangeAsync(read, (record, _) => AppealedTrades.Lodged(appeal, record), ct);
        }
    }

    // §6(j): the executing exchange hears an appeal against its own ruling. Beside an appeal here, it is a second case.
    private async Task<Case?> PassOnAsync(
        AppealCase draft, List<TradeRecord> away, bool alone, DurableTaskClient durable)
    {
        var ids = away.Where(record => record.BarToAppealAway(draft.ReceivedAt) is null)
            .Select(record => record.Trade.TradeId).ToList();
        var appeal = new LinkageCase
        {
            Id = alone ? draft.Id : CaseIds.Of(CaseKind.Linkage, draft.Id),
            ReceivedAt = draft.ReceivedAt,
            By = draft.By,
            Note = draft.Note,
            Fingerprint = draft.Fingerprint,
        };
        return ids.Count > 0
            ? await (alone ? launcher.StoreAsync(appeal, ids) : launcher.OpenAsync(appeal, ids, durable))
            : alone && away is [var first, ..]
                ? throw Refuse.Conflict($"Trade {first.Trade.TradeId}, {first.BarToAppealAway(draft.ReceivedAt)}")
            : null;
    }

    private async Task<(AppealCase Appeal, List<TradeRecord> Records)> GetAsync(string id, ApiRequest call)
    {
        var appeal = await cases.GetAsync<AppealCase>(id, call, "appeal");
        var rows = await trades.LoadAsync(await cases.TradesAsync(appeal, call.Aborted), call.Aborted);
        return (appeal, [.. rows.Select(row => row.Value)]);
    }

    private async Task<IResult> RecordAsync(
        ApiRequest call,
        AppealCase appeal,
        ActKind kind,
        Func<AppealTerms, AppealTerms> change,
        DurableTaskClient durable)
    {
        var recorded = await launcher.RecordAsync(appeal, new Act(kind, call.ReceivedAt, call.Caller.Name), latest =>
            latest.Appeal.Decision is null
                ? latest with { Appeal = change(latest.Appeal) }
                : throw Refuse.Conflict(ReviewCouncil.HasDecided),
                durable);
        return call.Accepted(recorded, settings);
    }
}
