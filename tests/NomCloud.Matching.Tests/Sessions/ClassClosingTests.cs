namespace NomCloud.Matching.Tests;

public sealed class ClassClosingTests
{
    [Fact]
    public void A_closed_class_loses_every_order_and_takes_none_and_the_others_trade_on() =>
        Scenario.OpenWithSeveralSeries("""
            buy A 1 1.00 tif=GTC
            sell X 5 2.00 series=ABC
            closeClass
                > closed XYZ
                > cancelled A 1 halt
            buy B 1 1.00
                > rejected B marketClosed
            cancel X
                > ABC cancelled X 5 requested
            """);
}
