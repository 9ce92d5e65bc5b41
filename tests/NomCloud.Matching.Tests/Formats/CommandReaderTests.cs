using System.Text;

namespace NomCloud.Matching.Tests;

public sealed class CommandReaderTests
{
    private const string Order = """
        "type":"order","id":"7","series":"XYZ270115C00050000","participant":"F1","side":"buy"
        """;

    [Theory]
    [InlineData(""" "quantity":10.0, "price":1.050, "tif":"ioc", """)]
    [InlineData(""" "Quantity":"10", "PRICE":" 1.05 ", "Tif":"IOC", "iso":"False", "account":null """)]
    [InlineData(""" "quantity":1e1, "price":105e-2, "tif":"I\u004fC", "desk":{"floor":[3]}, "note":"x" """)]
    public void Spellings_that_can_mean_only_one_thing_are_read(string rest) => Assert.Equal(
        Engines.Command($$"""{{{Order}},"quantity":10,"price":1.05,"tif":"IOC"}"""),
        Engines.Command($$"""{{{Order}},{{rest}}}"""));

    [Theory]
    [InlineData(""" "price":1 """, "quantity: is required")]
    [InlineData(""" "quantity":1.5 """, "quantity: 1.5 is not a whole number")]
    [InlineData(""" "quantity":1e40 """, "quantity: 1e40 is not within any limit")]
    [InlineData(""" "quantity":1,"quantity":2 """, "quantity: appears twice")]
    [InlineData(""" "quantity":1,"price":-1 """, "price: -1 is negative")]
    [InlineData(""" "quantity":1,"price":"" """, "price: \"\" is not a number")]
    [InlineData(""" "quantity":1,"price":"1,05" """, "price: \"1,05\" is not a number")]
    [InlineData(""" "quantity":1,"price":200000 """, "price: 200000 is above the limit")]
    [InlineData(""" "quantity":1,"pirce":1 """, "pirce: no such field. Did you mean price?")]
    [InlineData(""" "quantity":1,"limit":1 """, "limit: no such field. With no price this would be a market order")]
    [InlineData(""" "quantity":1,"tif":"GTD" """, "tif: \"GTD\" is not one of DAY, GTC, IOC, OPG, FOK")]
    [InlineData(""" "quantity":1,"tif":2 """, "tif: 2 is not one of")]
    [InlineData(""" "quantity":1,"account":"a\nb" """, "account: is 1 to 64 characters, with no control characters")]
    [InlineData(""" "quantity":1,"account":"\ud800" """, "account: is not valid UTF-8")]
    [InlineData(""" "quantity":1,"routable":false,"routing":"SRCH" """, "routable: contradicts routing")]
    [InlineData(""" "quantity":1,"at":"2/3/2026 9:30" """, "at: \"2/3/2026 9:30\" is not an ISO 8601 time")]
    [InlineData(""" "quantity":1,"x":[[[[[[[[1]]]]]]]] """, "not one complete JSON object")]
    [InlineData(""" "quantity":1}{"type":"tick" """, "not one complete JSON object")]
    public void A_fault_names_its_field_and_cause(string rest, string expected) =>
        Assert.StartsWith(expected, Fault($$"""{{{Order}},{{rest}}}""").ToString());

    [Theory]
    [InlineData("""{"type":"halt","all":true,"from":"1970-01-01T00:00Z"}""", "from: ")]
    [InlineData("[]", "a command is one JSON object")]
    [InlineData("{", "not one complete JSON object. The line ends before its closing bracket")]
    [InlineData(
        """{"type":"class","underlying":"XYZ","atrAmount":[{"from":1,"amount":1}]}""",
        "atrAmount: a table has")]
    [InlineData(
        """{"type":"class","underlying":"XYZ","atrAmount":[{"from":0}]}""",
        "atrAmount: expected a number, or rows")]
    [InlineData(
        """{"type":"quote","participant":"M","series":"XYZ270115C00050000","bid":1}""",
        "bidSize: is required with bid")]
    [InlineData("""{"type":"tradeCorrection","correction":{"revision":1}}""", "correction: ")]
    public void So_does_a_fault_in_another_command(string line, string expected) =>
        Assert.StartsWith(expected, Fault(line).ToString());

    [Fact]
    public void A_fault_gives_the_column_of_the_value() => Assert.Equal(9, Fault("""{"type":"ordre"}""").Column);

    [Fact]
    public void A_line_has_a_limit() =>
        Assert.Contains("65,536 bytes", Fault($$"""{"type":"tick","note":"{{new string('x', 70_000)}}"}""").Cause);

    [Theory]
    [InlineData("Participant", """{"type":"cancel","id":"A"}""", true)]
    [InlineData("Participant", """{"type":"cancel","id":"A","participant":"MM2"}""", false)]
    [InlineData("Participant", """{"type":"reentry"}""", true)]
    [InlineData("Participant", """{"type":"reentry","byStaff":true}""", false)]
    [InlineData("Participant", """{"type":"multiTrigger","participants":["MM1"]}""", true)]
    [InlineData("Participant", """{"type":"multiTrigger","participants":["MM1","MM2"]}""", false)]
    [InlineData("Participant", """{"type":"participant","participant":"MM1","marketMaker":true}""", false)]
    [InlineData("Participant", """{"type":"routeReturn","routeId":"R"}""", false)]
    [InlineData("Participant", """{"type":"tick"}""", false)]
    [InlineData("Partner", """{"type":"routeReturn","routeId":"R"}""", true)]
    [InlineData("Partner", """{"type":"routeReturn","routeId":"R","exchange":"CBOE"}""", false)]
    [InlineData("Partner", """{"type":"purge","underlying":"XYZ"}""", false)]
    [InlineData("Official", """{"type":"reentry","participant":"MM2","byStaff":true}""", true)]
    [InlineData("Participant", """{"type":"killSwitch"}""", true)]
    [InlineData("Participant", """{"type":"killSwitch","participant":"MM2"}""", false)]
    [InlineData("Participant", """{"type":"cancel","id":"A","rulesRevision":1}""", false)]
    [InlineData("Operator", """{"type":"tick","rulesRevision":1}""", false)]
    [InlineData("Official", """{"type":"killSwitch","participant":"MM2"}""", true)]
    [InlineData("Official", """{"type":"halt","all":true}""", true)]
    [InlineData("Official", """{"type":"cancel","id":"A"}""", false)]
    [InlineData("Operator", """{"type":"cancel","id":"A","participant":"MM2"}""", true)]
    public void A_key_sends_only_what_its_role_allows(string role, string line, bool admitted)
    {
        Assert.True(new CommandReader("MM1").TryRead(Encoding.UTF8.GetBytes(line), out var command, out _));

        Assert.Equal(admitted, CommandAccess.TryAdmit(ref command, new Caller(Enum.Parse<Role>(role), "MM1"), out _));
        Assert.Equal(admitted && role is "Participant" or "Partner", command.FromParticipant);
    }

    [Fact]
    public void Only_a_partner_sends_an_order_as_routed()
    {
        var plain = Engines.Command($$"""{{{Order}},"quantity":1}""");
        var claimed = plain.RoutedFrom("CBOE");

        Assert.False(CommandAccess.TryAdmit(ref claimed, new Caller(Role.Participant, "F1"), out _));
        Assert.True(CommandAccess.TryAdmit(ref plain, new Caller(Role.Partner, "F1"), out _));
        Assert.Equal("F1", plain.Terms.RoutedFrom);
    }

    private static CommandFault Fault(string line)
    {
        Assert.False(new CommandReader().TryRead(Encoding.UTF8.GetBytes(line), out _, out var fault));
        return fault;
    }
}
