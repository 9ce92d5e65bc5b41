using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>The mass cancel report: the answer to a request, or NOM's notice of a purge or the kill switch.</summary>
internal static class MassCancelReports
{
    private const string Rejected = "0";
    private const string ByAnotherPort = "7";
    private const string Successful = "8";
    private const string RiskThreshold = "9";
    private const string Killed = "K";

    public static (MassCancelType Type, string? Underlying) ScopeOf(Instruction request) => request switch
    {
        MassCancel { Series: not null } => (MassCancelType.Series, null),
        MassCancel { Underlying: { } underlying } => (MassCancelType.Underlying, underlying),
        Reenter reenter => (MassCancelType.Reset, reenter.Underlying),
        KillSwitch => (MassCancelType.KillSwitch, null),
        _ => (MassCancelType.All, null),
    };

    public static MessageBody Done(FixPort port, string id, Instruction request, in EngineEvent done)
    {
        var (type, underlying) = ScopeOf(request);
        var report = Start(port.IsNom ? Successful : Dialect.MassCancelTypes.CodeOf(type), $"{done.Sequence}")
            .Add(Tag.ClOrdID, id)
            .Add(Dialect.MassCancelTypes, type);
        return port.IsNom ? report.For(port, underlying) : report
            .Add(Tag.TotalAffectedOrders, request is MassCancel ? done.Quantity : (decimal?)null)
            .Add(Tag.TransactTime, done.At);
    }

    /// <param name="type">Null if the request gave none that is known.</param>
    public static MessageBody Refused(
        FixPort port, string id, MassCancelType? type, string? underlying, Rejection rejection)
    {
        // NOM's tag 37 is blank here, and a FIX field cannot be empty.
        var report = Start(Rejected, port.IsNom ? " " : Executions.NoOrder).Add(Tag.ClOrdID, id);
        var badUnderlying = rejection is { Reason: Reason.UnknownUnderlying } or { Tag: Tag.UnderlyingSymbol };
        var nomType = type is MassCancelType.Underlying or MassCancelType.Reset ? type : null;
        return port.IsNom
            ? report.Add(Dialect.MassCancelTypes, nomType)
                .Add(Tag.MassCancelRejectReason, badUnderlying ? 2 : 0)
                .For(port, underlying)
                .Add(Tag.Text, rejection.Words)
            : report.Add(Dialect.MassCancelTypes, type ?? MassCancelType.All)
                .Add(Tag.TransactTime, rejection.At)
                .Add(Tag.Text, rejection.Text);
    }

    /// <summary>What NOM's FIX tells a port of a purge or re-entry that it did not ask for, if anything.</summary>
    /// <param name="wasKilled">Whether the kill switch was on before the event.</param>
    public static MessageBody? Notice(FixPort port, in EngineEvent e, bool wasKilled) => e switch
    {
        { Kind: EventKind.Purged, Reason: Reason.KillSwitch } => KillNotice(port, e, MassCancelType.Underlying),
        { Kind: EventKind.Reentered } when wasKilled => KillNotice(port, e, MassCancelType.Reset),
        { Kind: EventKind.Purged } => Start(IsThreshold(e.Reason) ? RiskThreshold : ByAnotherPort, $"{e.Sequence}")
            .For(port, e.Underlying)
            .Add(Tag.Text, Names.Of(e.Reason)),
        { Detail: MassCancel { Series: null, Side: null, Account: null, Protocol: null, KeepGtc: false } purge } =>
            Start(ByAnotherPort, $"{e.Sequence}").For(port, purge.Underlying),
        _ => null,
    };

    private static bool IsThreshold(Reason reason) =>
        reason is Reason.Percentage or Reason.Volume or Reason.MultiTrigger;

    private static MessageBody KillNotice(FixPort port, in EngineEvent e, MassCancelType type) =>
        Start(Killed, $"{port.SenderCompId}-{port.Participant}-{e.Sequence}").Add(Dialect.MassCancelTypes, type);

    private static MessageBody Start(string response, string number) =>
        new MessageBody(MessageType.OrderMassCancelReport)
            .Add(Tag.OrderID, number)
            .Add(Tag.MassCancelResponse, response);

    private static MessageBody For(this MessageBody report, FixPort port, string? underlying) =>
        report.Add(Tag.ClientID, port.Participant).Add(Tag.UnderlyingSymbol, underlying);
}
