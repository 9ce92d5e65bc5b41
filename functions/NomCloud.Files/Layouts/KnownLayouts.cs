namespace NomCloud.Files;

internal static class KnownLayouts
{
    /// <summary>A file has the first that matches its header, and with none it is a plain table.</summary>
    public static Layout[] Create() =>
    [
        new InteractiveBrokersActivity(), new InteractiveBrokersFlex(), new Thinkorswim(), new Tastytrade(),
        new Webull(), new FixReports(), new Databento(), new Polygon(), new ThetaDataV2(), new ThetaDataV3(),
        new DxFeed(), new DataShopTrades(), new DataShopQuotes(), .. DatesOnly.Histories, new TastytradeOrders(),
        new OrderHistory(),
    ];
}
