using NomCloud.Engine.Fix.Ports;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>A participant that has logged on over FIX or has had a port registered, and is reported to since.</summary>
internal sealed class Member(ReportLogs logs, string name) : IDisposable
{
    private volatile PortState[] ports = [];

    public string Name => name;

    /// <summary>For any thread.</summary>
    public PortState[] Ports => ports;

    /// <summary>From its kill switch until staff let it in again.</summary>
    public bool IsKilled { get; set; }

    public TradedOrders TradedOrders { get; } = new();

    public RecentOrders Recent { get; } = new();

    /// <summary>About the most memory that it takes. For any thread.</summary>
    public long Bytes => TradedOrders.Bytes + Recent.Bytes + ports.Sum(port => port.Bytes);

    public static Member Restore(ReportLogs logs, BinaryReader state, byte version)
    {
        var member = new Member(logs, state.ReadString());
        if (version == 1)
        {
            member.ports = [PortState.Restore(logs, state, FixPort.DefaultOf(member.Name))];
        }
        else
        {
            member.IsKilled = state.ReadBoolean();
            member.ports =
                [.. Enumerable.Range(0, state.ReadInt32()).Select(_ => PortState.Restore(logs, state, null))];
        }

        member.TradedOrders.Restore(state, version);
        return member;
    }

    public PortState? Port(string label) => Array.Find(ports, port => port.Label == label);

    /// <summary>The port's state, which starts now if it has none.</summary>
    public PortState Open(FixPort port)
    {
        if (Port(port.Label) is null)
        {
            ports = [.. ports, new PortState(logs, port, nextReport: 1)];
        }

        return Port(port.Label)!;
    }

    /// <summary>Takes in the latest state of an order that is being reported, and returns it net of rulings.</summary>
    /// <param name="home">The label of the order's port, or null if it did not come over FIX.</param>
    public OrderTotals Update(in OrderView order, string? home, long ticks)
    {
        if (order.Id is null)
        {
            return OrderTotals.Of(order);
        }

        var totals = TradedOrders.Update(order, home, ticks);
        Recent.Note(order.Id, new RecentOrder(order.Number, totals.Status, order.Terms!));
        return totals;
    }

    public void StartDay(DateTimeOffset now)
    {
        TradedOrders.ForgetOld(now);
        Array.ForEach(ports, port => port.StartDay());
    }

    public Action<BinaryWriter> Capture()
    {
        var (killed, all, traded) = (IsKilled, Array.ConvertAll(ports, port => port.Capture()), TradedOrders.Capture());
        return state =>
        {
            state.Write(name);
            state.Write(killed);
            state.Write(all.Length);
            Array.ForEach(all, port => port(state));
            traded(state);
        };
    }

    public void Dispose() => Array.ForEach(ports, port => port.Dispose());
}
