using NomCloud.Engine.Fix.Messages;
using NomCloud.Matching;
using QuickFix.Fields;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>The answers to a request that the book or the gateway turned down.</summary>
internal static class Refusals
{
    /// <summary>The book's refusal.</summary>
    /// <param name="original">The order that a cancel or replace names, if it is known.</param>
    public static Report Of(in EngineCommand command, in EngineEvent rejected, (long Number, string Status)? original)
    {
        var report = command.Kind switch
        {
            CommandKind.Order => Order(command.Id.Text, rejected.Reason, command.Quantity)
                .Add(Tags.ExecID, $"E{rejected.Sequence}")
                .Add(command.Series.ToSeries())
                .Add(Dialect.Sides, command.Terms.Side),
            CommandKind.MassCancel => MassCancels.Refused((MassCancel)command.Instruction!),
            _ => Change(command.Kind, command.RequestId!, command.Id.Text, rejected.Reason, original),
        };
        return report.Why(rejected.Reason, rejected.Message, rejected.At);
    }

    /// <summary>The gateway's own. It repeats what it can of a request that may make no sense.</summary>
    public static Report Of(Request request, Reason reason, string text, DateTimeOffset at, (long, string)? original)
    {
        const string undisclosedSide = "7";
        var fields = request.Fields;
        var report = request.Kind switch
        {
            CommandKind.Order => Order(request.Id, reason, quantity: 0)
                .Add(Tags.ExecID, $"G{Guid.NewGuid():N}")
                .Add(Tags.Symbol, fields.Text(Tags.Symbol) ?? "[N/A]")
                .Add(Tags.Side, fields.Text(Tags.Side) is ("1" or "2") and var side ? side : undisclosedSide),
            CommandKind.MassCancel => MassCancels.Refused(
                request.Id, Dialect.MassCancelScopes.ValueOf(fields.Text(Tags.MassCancelRequestType) ?? "")),
            _ => Change(request.Kind, request.Id, request.OriginalId ?? Executions.NoOrder, reason, original),
        };
        return report.Why(reason, text, at);
    }

    private static Report Order(string id, Reason reason, int quantity) => Executions
        .Start(OrderTotals.Rejected, OrderTotals.Rejected, id)
        .Add(Tags.OrderID, Executions.NoOrder)
        .Last(0, Contracts.Price.Zero)
        .Totals(new OrderTotals(quantity, 0, 0, 0))
        .Add(Tags.OrdRejReason, reason switch
        {
            Reason.UnknownSeries => OrdRejReason.UNKNOWN_SYMBOL,
            Reason.MarketClosed => OrdRejReason.EXCHANGE_CLOSED,
            Reason.DuplicateId => OrdRejReason.DUPLICATE_ORDER,
            _ => OrdRejReason.BROKER_OPTION,
        });

    private static Report Change(
        CommandKind kind, string id, string originalId, Reason reason, (long Number, string Status)? original) =>
        new Report(MsgType.ORDER_CANCEL_REJECT)
            .Add(Tags.OrderID, original is { Number: var number } ? $"{number}" : Executions.NoOrder)
            .Add(Tags.ClOrdID, id)
            .Add(Tags.OrigClOrdID, originalId)
            .Add(Tags.OrdStatus, original?.Status ?? OrderTotals.Rejected)
            .Add(Tags.CxlRejResponseTo, kind == CommandKind.Cancel ? "1" : "2")
            .Add(Tags.CxlRejReason, reason switch
            {
                Reason.TooLate => CxlRejReason.TOO_LATE_TO_CANCEL,
                Reason.UnknownOrder => CxlRejReason.UNKNOWN_ORDER,
                Reason.DuplicateId => CxlRejReason.DUPLICATE_CLORDID,
                _ => CxlRejReason.BROKER_OPTION,
            });

    private static Report Why(this Report report, Reason reason, string text, DateTimeOffset at) => report
        .Add(Tags.TransactTime, at)
        .Add(
            Tags.Text,
            $"{(reason == Reason.None ? "unavailable" : Names.Of(reason))}: {text.Replace("§", "Section ")}");
}
