using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Workflows.Agreements;

/// <summary>
/// Tells the other exchange how far an agreement on a linkage trade has come here. Each exchange keeps a case for its
/// own party, and only the executing exchange rules, §6(j).
/// </summary>
internal sealed class AgreementRelay(PartnerSender sender, PartnerContacts contacts, PostTradeSettings settings)
{
    /// <summary>Where the party on one side of a trade is, if on a partner that takes part in agreements.</summary>
    public async Task<AgreementAway?> AwayAsync(Trade trade, Side side, CancellationToken ct)
    {
        var away = trade.Linkage is { } fill ? new AgreementAway(fill.Exchange, fill.AwayTradeId, null, true)
            : trade.On(side) is { RoutedFrom: { } router } party && party.Participant == router
                ? new AgreementAway(router, $"{trade.TradeId}", null, false)
            : null;
        return away is not null && await contacts.SpeaksAsync(away.Partner, ProtocolFeatures.Agreements, ct)
            ? away
            : null;
    }

    /// <summary>Does nothing if both parties are here.</summary>
    public Task TellAsync(AgreementCase open, AgreementState state, string? cause, CancellationToken ct) =>
        open.Away is not { } away ? Task.CompletedTask : sender.SendAsync(
            away.Partner,
            new LinkageAgreement(
                away.ProposalId is null ? settings.Exchange : away.Partner,
                away.ProposalId ?? open.Revives ?? open.Id,
                away.ExecutedThere ? away.Partner : settings.Exchange,
                away.TradeId,
                open.Agreement.Price,
                state)
            { Cause = cause },
            ct);
}
