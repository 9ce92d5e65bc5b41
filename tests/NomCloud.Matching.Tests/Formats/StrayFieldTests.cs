using System.Text;

namespace NomCloud.Matching.Tests;

/// <summary>No field that could change what trades is dropped in silence.</summary>
public sealed class StrayFieldTests
{
    private const string Series = "\"series\":\"XYZ270115C00050000\"";
    private const string Order =
        $"\"type\":\"order\",\"id\":\"7\",{Series},\"side\":\"buy\",\"quantity\":5,\"price\":1";
    private const string Quote = $"\"type\":\"quote\",{Series},\"bid\":1,\"bidSize\":5";

    [Theory]
    [InlineData(Order, "stopPrice", "0.9")]
    [InlineData(Order, "display_quantity", "1")]
    [InlineData(Order, "timeInForce", "\"IOC\"")]
    [InlineData(Order, "orderType", "\"stop\"")]
    [InlineData(Order, "selfTradeLevel", "\"firm\"")]
    [InlineData(Order, "until", "\"2026-03-02T10:00\"")]
    [InlineData(Order, "minimumFillQty", "2")]
    [InlineData(Order, "qty", "6")]
    [InlineData(Order, "limitPrice", "1.01")]
    [InlineData(Order, "strike", "55")]
    [InlineData(Order, "expiration", "\"2027-02-19\"")]
    [InlineData(Order, "putCall", "\"P\"")]
    [InlineData(Quote, "offer", "1.1")]
    [InlineData($"\"type\":\"awayQuote\",{Series},\"exchange\":\"CBOE\"", "bid_px", "1")]
    [InlineData(""" "type":"replace","id":"7" """, "strike", "55")]
    [InlineData($"\"type\":\"replace\",\"id\":\"7\",{Series}", "strike", "55")]
    [InlineData(""" "type":"replace","id":"7" """, "newTif", "\"GTC\"")]
    [InlineData(""" "type":"massCancel" """, "accountId", "7")]
    [InlineData(""" "type":"massCancel" """, "underlying_symbol", "\"XYZ\"")]
    [InlineData(""" "type":"halt","underlying":"XYZ" """, "strike", "50")]
    [InlineData(""" "type":"riskSettings","underlying":"XYZ","volume":5 """, "percent", "50")]
    [InlineData(""" "type":"multiTrigger" """, "count", "2")]
    [InlineData(""" "type":"class","underlying":"XYZ" """, "purgeQuotesOnHalt", "true")]
    [InlineData(""" "type":"participant","participant":"M" """, "selfTradePrevention", "\"firm\"")]
    [InlineData(Quote, "postOnly", "true")]
    [InlineData(Quote, "tif", "\"GTC\"")]
    [InlineData(Quote, "account", "\"A\"")]
    [InlineData(""" "type":"replace","id":"7","price":2 """, "qty", "1")]
    [InlineData(""" "type":"replace","id":"7" """, "routedFrom", "\"CBOE\"")]
    [InlineData(""" "type":"massCancel" """, "symbol", "\"XYZ\"")]
    [InlineData(""" "type":"massCancel" """, "id", "\"7\"")]
    [InlineData(""" "type":"massCancel" """, "tif", "\"GTC\"")]
    [InlineData(""" "type":"killSwitch" """, "underlying", "\"XYZ\"")]
    [InlineData(""" "type":"purge","underlying":"XYZ" """, "side", "\"buy\"")]
    [InlineData(""" "type":"riskSettings","underlying":"XYZ","volume":5 """, "triggers", "2")]
    [InlineData(""" "type":"multiTrigger","periodMs":5,"triggers":2 """, "underlying", "\"XYZ\"")]
    [InlineData(""" "type":"routeReturn","routeId":"R" """, "quantity", "2")]
    [InlineData($"\"type\":\"series\",{Series}", "increment", "\"standard\"")]
    public void An_instruction_that_a_command_cannot_carry_out_is_refused_by_name(
        string command, string field, string value)
    {
        Assert.Null(Read($"{{{command}}}").Fault);
        Assert.Equal(field, Read($"{{{command},\"{field}\":{value}}}").Fault?.Field);
    }

    [Theory]
    [InlineData(Order, """ "note":"x","desk":3,"underlying":"XYZ","symbol":"XYZ","bid":0.9 """)]
    [InlineData(Order, """ "orderType":"Limit","timeInForce":"day","hidden":false,"stopPrice":null """)]
    [InlineData(Order, """ "qty":5,"px":"1.00","strike":50,"expiry":20270115,"right":"call","stopPx":0 """)]
    [InlineData(Quote, """ "bidPx":1,"offer":0,"bidTime":"09:30" """)]
    [InlineData(""" "type":"massCancel" """, """ "clientOrderId":"c1","reason":"risk","desk":3 """)]
    [InlineData(Quote, """ "id":"Q1","capacity":"marketMaker","protocol":"SQF","iso":false """)]
    [InlineData(""" "type":"cancel","id":"7" """, """ "price":1,"tif":"GTC" """)]
    [InlineData(""" "type":"underlyingQuote","underlying":"XYZ","bid":1 """, """ "bidSize":100,"market":"N" """)]
    public void Remarks_and_labels_are_ignored(string command, string more) =>
        Assert.Equal((Read($"{{{command}}}").Command, null), Read($"{{{command},{more}}}"));

    [Fact]
    public void Every_field_has_a_bit() => Assert.InRange(LineScanner.FieldCount, 1, 128);

    private static (EngineCommand Command, CommandFault? Fault) Read(string line)
    {
        new CommandReader("F1").TryRead(Encoding.UTF8.GetBytes(line), out var command, out var fault);
        return (command, fault);
    }
}
