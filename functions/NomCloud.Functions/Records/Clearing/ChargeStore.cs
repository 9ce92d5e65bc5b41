using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Clearing;

/// <summary>Hears of every charge at least once, after it is in the logs.</summary>
internal interface IChargeListener
{
    Task ReceiveAsync(Charge charge, CancellationToken ct);
}

/// <summary>Each charge stands once in its party's log and once in the log of all.</summary>
internal sealed class ChargeStore(StorageAccount account, Inbox inbox, IEnumerable<IChargeListener> listeners)
{
    private const string All = "all";

    public NumberedLog<Charge> Logs { get; } = new(account, TableNames.Charges, charge => charge.Id);

    public async Task AssessAsync(Charge charge, CancellationToken ct)
    {
        var what = charge.Kind == ChargeKind.AppealFee
            ? "because the Review Council upheld the decision"
            : $"passed through from {charge.Exchange}";
        await Logs.AppendAsync(All, [charge], ct);
        await Logs.AppendAsync(Inbox.LogOf(charge.Party), [charge], ct);
        await inbox.NotifyAsync(
            charge.Party,
            [new Notice(
                $"charge-{charge.Id}",
                NoticeKind.Charge,
                charge.At,
                charge.CaseId,
                $"You are charged ${charge.Amount}, {what}.")],
            ct);
        await Task.WhenAll(listeners.Select(listener => listener.ReceiveAsync(charge, ct)));
    }

    public static string LogOf(Caller caller) => caller.IsStaff() ? All : Inbox.LogOf(caller.Name);
}
