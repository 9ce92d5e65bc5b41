using NomCloud.Matching;

namespace NomCloud.Engine.Tests;

public sealed class WarmUpTests
{
    // A command that a change of the rules had made invalid would warm up nothing but its rejection.
    [Fact]
    public void Its_commands_are_all_carried_out()
    {
        var kinds = WarmUp.Run().Select(e => e.Kind).ToList();

        Assert.DoesNotContain(EventKind.Rejected, kinds);
        Assert.All(
            [EventKind.Trade, EventKind.Replaced, EventKind.Cancelled, EventKind.Quoted],
            kind => Assert.Contains(kind, kinds));
    }
}
