using NomCloud.Functions.Cases;
using NomCloud.Functions.Clearing;
using NomCloud.Functions.Http;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Observability;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Rulings;

/// <summary>A ruling that has been stored, and the record that holds it.</summary>
internal sealed record Issued(TradeRecord Record, Ruling Ruling);

/// <summary>Hears of every ruling at least once, before the parties count as notified.</summary>
internal interface IRulingListener
{
    Task HearAsync(Case open, IReadOnlyList<Issued> rulings, CancellationToken ct);
}

/// <summary>
/// Tells both parties of rulings, §6(c)(4), and tells clearing and the engine of those that change a trade.
/// </summary>
internal sealed class Announcer(
    Inbox inbox, Corrections corrections, IEnumerable<IRulingListener> listeners, TimeProvider clock)
{
    public async Task AnnounceAsync(Case open, IReadOnlyList<Issued> rulings, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var notices =
            from issued in rulings
            from side in SidesToTell(issued)
            from name in issued.Record.Trade.On(side).Names()
            group Noticed(issued, side) by (Name: name, Batch: issued.Ruling.Batch!) into told
            group new Notice(
                told.Key.Batch,
                NoticeKind.Ruling,
                now,
                open.Id,
                Summary([.. told]))
            { Rulings = [.. told] } by told.Key.Name;
        await Task.WhenAll([
            Concurrently.ForEachAsync(notices, party => inbox.NotifyAsync(party.Key, party, ct), ct),
            corrections.RecordAsync(rulings, ct),
            .. listeners.Select(listener => listener.HearAsync(open, rulings, ct)),
        ]);

        Telemetry.LinkTo(rulings.Select(issued => issued.Record.TraceParent));
        foreach (var (_, ruling) in rulings)
        {
            Telemetry.Rulings.Add(
                1, new("kind", ruling.Determination.Kind.Name()), new("outcome", ruling.Outcome.Name()));
        }

        Telemetry.TimeToRuling.Record((now - open.ReceivedAt).TotalSeconds);
    }

    // A barred claim changes nothing, so only whoever made it hears.
    private static IEnumerable<Side> SidesToTell(Issued issued) => issued.Record.Trade.SidesHere().Where(side =>
        !issued.Ruling.Barred
        || issued.Ruling.Determination.Kind == ReviewKind.MutualAgreement
        || issued.Record.Steps.Any(
            step => step.Kind is StepKind.Filed or StepKind.Appealed && step.CaseId == issued.Ruling.CaseId
                && step.Side == side));

    private static NoticedRuling Noticed(Issued issued, Side side)
    {
        var (trade, ruling, determination) = (issued.Record.Trade, issued.Ruling, issued.Ruling.Determination);
        return new NoticedRuling(
            trade.TradeId,
            ruling.Number,
            trade.Series,
            side,
            trade.On(side).OrderId,
            trade.Quantity,
            trade.Price,
            determination.Kind,
            ruling.Outcome,
            determination.AdjustedPrice,
            determination.TheoreticalPrice,
            Appealable: ruling.AppealBar is null,
            determination.Reasons);
    }

    private static string Counts(List<NoticedRuling> rulings) =>
        string.Join(", ", rulings.CountBy(each => each.Outcome).Select(each => $"{each.Value} {each.Key.Name()}"));

    private static string Summary(List<NoticedRuling> rulings) => rulings switch
    {
        [{ Outcome: RulingOutcome.Adjusted } one] =>
            $"Trade {one.TradeId} is adjusted from {one.OriginalPrice} to {one.AdjustedPrice}.",
        [{ Outcome: RulingOutcome.Nullified } one] => $"Trade {one.TradeId} is nullified.",
        [{ Outcome: RulingOutcome.Stands } one] => $"Trade {one.TradeId} stands.",
        [var one] => $"The claim on trade {one.TradeId} is {one.Outcome.Name()}.",
        _ => $"Rulings on your trades: {Counts(rulings)}.",
    };
}
