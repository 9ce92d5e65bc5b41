using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>Why the book or the gateway turned a request down.</summary>
/// <param name="Reason">None if the engine could not take it.</param>
/// <param name="Tag">The tag at fault, where the gateway found one.</param>
internal sealed record Rejection(Reason Reason, string Cause, DateTimeOffset At, Tag? Tag = null)
{
    public string Words => Cause.Replace("§", "Section ");

    /// <summary>It begins with the reason that an event over HTTP would give.</summary>
    public string Text => $"{(Reason == Reason.None ? "unavailable" : Names.Of(Reason))}: {Words}";
}

/// <summary>The answers to an order, a cancel or a replace that was turned down.</summary>
internal static class Refusals
{
    /// <param name="describe">Adds tag 17, and what is known of the order.</param>
    public static MessageBody Order(FixPort port, string id, Rejection rejection, Action<MessageBody> describe)
    {
        var report = Executions.Start(ExecType.Rejected, ExecType.Rejected, id).Add(Tag.OrderID, Executions.NoOrder);
        describe(report);
        report.Last(0, Price.Zero).Totals(default).Add(Tag.TransactTime, rejection.At);
        return port.IsNom ? NomReports.OrderRefusal(report, rejection) : report
            .Add(Tag.OrdRejReason, rejection.Reason switch
            {
                Reason.UnknownSeries => 1,
                Reason.MarketClosed => 2,
                Reason.DuplicateId => 6,
                _ => 0,
            })
            .Add(Tag.Text, rejection.Text);
    }

    /// <param name="original">The order that the cancel or replace names, if it is known.</param>
    public static MessageBody Change(
        FixPort port, bool isCancel, string id, string? originalId, Rejection rejection, RecentOrder? original)
    {
        var report = new MessageBody(MessageType.OrderCancelReject)
            .Add(Tag.OrderID, original is not null ? $"{original.Number}" : port.IsNom ? "Unknown" : Executions.NoOrder)
            .Add(Tag.ClOrdID, id)
            .Add(Tag.OrigClOrdID, originalId ?? Executions.NoOrder)
            .Add(Tag.OrdStatus, original?.Status ?? ExecType.Rejected)
            .Add(Tag.CxlRejResponseTo, isCancel ? "1" : "2");
        return port.IsNom ? NomReports.ChangeRefusal(report, isCancel, rejection, original) : report
            .Add(Tag.CxlRejReason, rejection.Reason switch
            {
                Reason.TooLate => 0,
                Reason.UnknownOrder => 1,
                Reason.DuplicateId => 6,
                _ => 2,
            })
            .Add(Tag.TransactTime, rejection.At)
            .Add(Tag.Text, rejection.Text);
    }
}
