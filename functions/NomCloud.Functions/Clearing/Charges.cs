using NomCloud.Functions.Http;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Clearing;

/// <summary>Money that a party owes under §6(k)(4).</summary>
/// <param name="Exchange">The market center whose charge is passed through.</param>
internal sealed record Charge(
    string Id, ChargeKind Kind, DateTimeOffset At, string Party, Price Amount, string? CaseId, string? Exchange =
        null, TradeId? TradeId = null)
    : ILogbookEntry;

internal enum ChargeKind
{
    AppealFee,
    PassThrough,
}

/// <summary>Hears of every charge at least once, after it is in the books.</summary>
internal interface IChargeListener
{
    Task HearAsync(Charge charge, CancellationToken ct);
}

/// <summary>Each charge stands once in its party's book and once in the book of all.</summary>
internal sealed class Charges(StorageAccount account, Inbox inbox, IEnumerable<IChargeListener> listeners)
{
    private const string All = "all";

    private readonly Logbook<Charge> charges = new(account, TableNames.Charges);

    public async Task AssessAsync(Charge charge, CancellationToken ct)
    {
        var what = charge.Kind == ChargeKind.AppealFee
            ? "because the Review Council upheld the decision"
            : $"passed through from {charge.Exchange}";
        await charges.AppendAsync(All, [charge], ct);
        await charges.AppendAsync(Inbox.BookOf(charge.Party), [charge], ct);
        await inbox.NotifyAsync(
            charge.Party,
            [new Notice(
                $"charge-{charge.Id}",
                NoticeKind.Charge,
                charge.At,
                charge.CaseId,
                $"You are charged ${charge.Amount}, {what}.")],
            ct);
        await Task.WhenAll(listeners.Select(listener => listener.HearAsync(charge, ct)));
    }

    public Task<LogPage<Charge>> PageAsync(Call call) =>
        call.PageAsync(
            charges, call.Caller.IsStaff() ? All : Inbox.BookOf(call.Caller.Name), numbered => numbered.Entry);
}
