namespace NomCloud.Matching.Tests;

public sealed class HintBurstTests
{
    [Fact]
    public void A_burst_that_is_full_issues_its_hints_and_takes_more()
    {
        var hints = new HintBurst();
        for (var hint = 0; hint < (3 * HintBurst.Capacity) + 5; hint++)
        {
            hints.Instance(hint % 2 == 0 ? hints : null, Order.Bytes);
        }

        Assert.Equal(5, hints.Count);
    }
}
