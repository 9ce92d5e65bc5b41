using NomCloud.Functions.Observability;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Clearing;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Rulings;

/// <summary>A ruling that has been stored, and the record that holds it.</summary>
internal sealed record Issued(TradeRecord Record, Ruling Ruling)
{
    /// <summary>
    /// Names its notice and its batch of corrections, which hold one case's rulings of one transaction.
    /// </summary>
    public string Group => Ruling.CaseId == Ruling.StoredBy ? Ruling.Batch : $"{Ruling.Batch}-{Ruling.CaseId}";
}

/// <summary>Gets every ruling at least once, before the parties count as notified.</summary>
internal interface IRulingListener
{
    Task ReceiveAsync(IReadOnlyList<Issued> rulings, CancellationToken ct);
}

/// <summary>
/// Tells both parties of rulings, §6(c)(4), and tells clearing and the engine of those that change a trade.
/// </summary>
internal sealed class Announcer(
    Inbox inbox, CorrectionStore corrections, IEnumerable<IRulingListener> listeners, TimeProvider clock)
{
    public async Task AnnounceAsync(IReadOnlyList<Issued> rulings, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var groups = rulings.GroupBy(issued => issued.Group)
            .OrderBy(group => (group.First().Ruling.At, group.Max(issued => issued.Ruling.Number))).ToList();
        var notices =
            from rulingsOfOne in groups
            from issued in rulingsOfOne
            from told in issued.Record.NoticesOf(issued.Ruling)
            from name in issued.Record.Trade.On(told.Side).Names()
            group told by (Name: name, issued.Group, issued.Ruling.CaseId) into same
            let message = RulingNotices.InWords([.. same])
            group new Notice(same.Key.Group, NoticeKind.Ruling, now, same.Key.CaseId, message) { Rulings = [.. same] }
                by same.Key.Name;
        var batches = groups
            .Select(
                group => new CorrectionBatch(group.Key, group.First().Ruling.CaseId, [.. group.SelectMany(Correction)]))
            .Where(batch => batch.Corrections.Count > 0);
        await Task.WhenAll([
            Concurrently.ForEachAsync(notices, party => inbox.NotifyAsync(party.Key, party, ct), ct),
            corrections.RecordAsync([.. batches], ct),
            .. listeners.Select(listener => listener.ReceiveAsync(rulings, ct)),
        ]);
        Measure(rulings, now);
    }

    private static IEnumerable<TradeCorrection> Correction(Issued issued) =>
        issued.Ruling.Correction is var (revision, from, to)
            ? [new TradeCorrection(issued.Record.Trade, revision, issued.Ruling.At, from, to)]
            : [];

    private static void Measure(IReadOnlyList<Issued> rulings, DateTimeOffset now)
    {
        Telemetry.LinkTo(rulings.Select(issued => issued.Record.TraceParent));
        foreach (var (_, ruling) in rulings)
        {
            Telemetry.Rulings.Add(
                1, new("kind", ruling.Determination.Kind.Name()), new("outcome", ruling.Outcome.Name()));
        }

        var (record, first) = rulings[0];
        var received = record.Facts.Where(fact => fact.Matter == first.Matter).Min(fact => fact.At);
        Telemetry.TimeToRuling.Record((now - received).TotalSeconds);
    }
}
