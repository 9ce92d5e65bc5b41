using NomCloud.Engine.Fix.Messages;
using NomCloud.Matching;
using QuickFix.Fields;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>The report that ends a mass cancel, after those of the orders that it took.</summary>
internal static class MassCancels
{
    public static Report Done(MassCancel request, in EngineEvent done) => Start(request.RequestId!, ScopeOf(request))
        .Add(Tags.OrderID, done.Sequence)
        .Add(Tags.MassCancelResponse, Dialect.MassCancelScopes.CodeOf(ScopeOf(request)))
        .Add(Tags.TotalAffectedOrders, done.Quantity)
        .Add(Tags.TransactTime, done.At);

    public static Report Refused(MassCancel request) => Refused(request.RequestId!, ScopeOf(request));

    public static Report Refused(string id, MassCancelScope? scope) => Start(id, scope ?? MassCancelScope.All)
        .Add(Tags.OrderID, Executions.NoOrder)
        .Add(Tags.MassCancelResponse, "0");

    private static Report Start(string id, MassCancelScope scope) =>
        new Report(MsgType.ORDER_MASS_CANCEL_REPORT).Add(Tags.ClOrdID, id).Add(Dialect.MassCancelScopes, scope);

    private static MassCancelScope ScopeOf(MassCancel request) =>
        request.Series is not null ? MassCancelScope.Series
        : request.Underlying is not null ? MassCancelScope.Underlying
        : MassCancelScope.All;
}
