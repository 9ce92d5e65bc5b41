using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>How much of an order has executed and how much is open.</summary>
/// <param name="Value">The sum of price times contracts, in 1/10,000 of a dollar.</param>
internal readonly record struct OrderTotals(int Quantity, int Executed, int Leaves, long Value)
{
    /// <summary>Tag 39. A bust does not reopen an order, so one that was filled then reads as cancelled.</summary>
    public string Status => (Leaves, Executed) switch
    {
        ( > 0, 0) => ExecType.New,
        ( > 0, _) => ExecType.PartlyFilled,
        _ => Executed >= Quantity ? ExecType.Filled : ExecType.Cancelled,
    };

    public decimal AveragePrice => Executed == 0 ? 0 : (decimal)Value / Executed / Price.PerDollar;

    public static OrderTotals Of(in OrderView order) =>
        new(order.Quantity, order.Executed, order.Leaves, order.ExecutedValue);
}
