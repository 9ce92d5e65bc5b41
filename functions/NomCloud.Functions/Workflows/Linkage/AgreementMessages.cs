using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// Takes in a partner's word on a mutual agreement, as the acts of its party in an ordinary case. Any such message
/// opens the case for a proposal of the partner's, so their order does not matter.
/// </summary>
internal sealed class AgreementMessages(
    CaseStore cases,
    CaseIds caseIds,
    CaseLauncher launcher,
    TradeStore trades,
    AwayTradeStore awayTrades,
    AwayAnswers answers,
    PartnerSender sender,
    PartnerReplies replies,
    Rulebook rulebook,
    PostTradeSettings settings)
    : IPartnerListener
{
    public async Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        if (message is not LinkageAgreement word)
        {
            return;
        }

        var found = word.ProposedBy == word.From ? await TheirsAsync(word, receivedAt, durable, ct)
            : word.ProposedBy == settings.Exchange && await cases.FindAsync(word.ProposalId, ct)
                is AgreementCase { Away.ProposalId: null } ours && ours.Away?.Partner == word.From ? ours
            : throw new InvalidDataException($"It names no proposal that went to {word.From} from here.");
        if (found is not { Away: { } away } open)
        {
            return;
        }

        if (away.TradeId != word.TradeId || open.Agreement.Price != word.Price)
        {
            throw new InvalidDataException("The proposal with this id has another trade or another price.");
        }

        ActKind? act = (word.State, away) switch
        {
            (AgreementState.Proposed, { ProposalId: not null }) => null,
            (AgreementState.Confirmed, { ProposalId: null, ExecutedThere: false }) => ActKind.Confirmed,
            (AgreementState.Settled, { ExecutedThere: true }) => ActKind.Decided,
            (AgreementState.Ended, _) => ActKind.Declined,
            _ => throw new InvalidDataException($"It is not for {word.From} to give this proposal that state."),
        };
        if (act == ActKind.Decided && open.Latest(ActKind.Decided) is null)
        {
            await ExpectRulingAsync(word, receivedAt, durable, ct);
        }

        if (act is { } kind
            && await RecordAsync(open, new Act(kind, receivedAt, word.From, word.Cause), ct) is not null)
        {
            await launcher.WakeAsync(open.Id, CaseEvent.PartnerAnswered, durable, ct);
        }
        else if (open.ClosedAt is not null && word.State is AgreementState.Proposed or AgreementState.Confirmed)
        {
            await RepeatOutcomeAsync(open, word, ct);
        }
    }

    // Only the ruling changes the trade, so it is asked for until it has come. Any later status replaces this word.
    private async Task ExpectRulingAsync(
        LinkageAgreement settled, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        var known = await awayTrades.ChangeAsync(settled.From, settled.TradeId, it =>
            it.Known.Any(each => each.Ruling.Price == settled.Price)
            || (it.Standing is { } told && told.Price == settled.Price)
                ? it
                : it.With(new AwayStanding(receivedAt, AwayState.Open, it.LastNumber, settled.Price)
                {
                    Revision = (it.Standing?.Revision ?? 0) + 1,
                }), ct);
        await answers.CompleteAsync([known], durable, ct);
    }

    // At the executing exchange the first answer holds. At the routing exchange, that exchange has the last word.
    private Task<Case?> RecordAsync(AgreementCase open, Act act, CancellationToken ct) => cases.ChangeAsync(
        open.Id,
        latest => latest.Acts.Any(earlier => !open.Away!.ExecutedThere || earlier.Kind != ActKind.Confirmed)
            ? latest
            : latest with { Acts = [.. latest.Acts, act], Revision = latest.Revision + 1 },
        ct);

    private async Task RepeatOutcomeAsync(AgreementCase closed, LinkageAgreement word, CancellationToken ct)
    {
        var id = closed.Agreement.TradeId;
        if ((await trades.FindAsync(id, ct))!.RulingIn(closed.Id) is { GivesRelief: true })
        {
            await replies.RepeatAsync(word.From, [id], closed.Id, ct);
            await sender.SendAsync(word.From, word with { State = AgreementState.Settled }, ct);
        }
        else if (closed.Latest(ActKind.Decided) is null)
        {
            await EndAsync(word, "The proposal has ended.", ct);
        }
    }

    /// <returns>Null if the proposal is refused.</returns>
    private async Task<AgreementCase?> TheirsAsync(
        LinkageAgreement word, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        var id = await caseIds.OfPartyAsync(CaseKind.Agreement, ["Linkage", word.From, word.ProposalId], ct);
        if (await cases.FindAsync(id, ct) is { } earlier)
        {
            return (AgreementCase)await launcher.BeginAsync(earlier, durable);
        }

        var (partner, rules) = (new Caller(Role.Partner, word.From), await rulebook.CurrentAsync(ct));
        var record = await TradeAsync(word, ct);
        var bar = record is null ? "The trade is not known here as one that was routed between us."
            : record.Trade.Linkage is null ? rules.BarToAgreement(record, receivedAt)?.ToString()
            : rules.TooLateToAgree(record.Trade, receivedAt)?.ToString();
        if (bar is not null)
        {
            await (word.State == AgreementState.Proposed ? EndAsync(word, bar, ct) : Task.CompletedTask);
            return null;
        }

        var trade = record!.Trade;
        var side = trade.Linkage?.RoutedSide ?? partner.SidesIn(trade)[0].Other();
        var terms = new AgreementTerms(trade.TradeId, word.Price, rules.Deadlines.MutualAgreement(trade));
        var draft = new AgreementCase(terms, trade.On(side).Participant)
        {
            Id = id,
            ReceivedAt = receivedAt,
            By = partner,
            Away = new(word.From, word.TradeId, word.ProposalId, ExecutedThere: trade.Linkage is not null),

            // A withdrawal that overtook its proposal must leave no moment in which to confirm.
            Acts = word.State == AgreementState.Ended ? [new(ActKind.Declined, receivedAt, word.From, word.Cause)] : [],
        };
        return (AgreementCase)await launcher.OpenAsync(draft, [trade.TradeId], durable);
    }

    private async Task<TradeRecord?> TradeAsync(LinkageAgreement word, CancellationToken ct) =>
        word.ExecutedBy == word.From
            ? (await awayTrades.FindAsync(word.From, word.TradeId, ct)).TradeId is { } id
                ? await trades.FindAsync(id, ct)
                : null
            : (await trades.LoadAsync(PartnerReplies.Parsed([word.TradeId]), ct)).Select(row => row.Value)
                .FirstOrDefault(
                record => word.ExecutedBy == settings.Exchange && PartnerReplies.IsRoutedBy(word.From, record));

    private Task EndAsync(LinkageAgreement word, string cause, CancellationToken ct) =>
        sender.SendAsync(word.From, word with { State = AgreementState.Ended, Cause = cause }, ct);
}
