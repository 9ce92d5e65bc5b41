namespace NomCloud.Functions.Records.Access;

/// <summary>What a key's holder is to a trade.</summary>
internal static class Parties
{
    public static bool IsStaff(this Caller caller) => caller.Role is Role.Operator or Role.Official;

    /// <summary>The sides that are the caller's own: none, one, or both when it traded with itself.</summary>
    public static IReadOnlyList<Side> SidesIn(this Caller caller, Trade trade) => caller.IsStaff()
        ? []
        : [.. trade.SidesHere().Where(side =>
            trade.On(side).Participant == caller.Name
                || (caller.Role == Role.Partner && trade.On(side).RoutedFrom == caller.Name))];

    public static bool MaySee(this Caller caller, Trade trade) => caller.IsStaff() || caller.SidesIn(trade).Count > 0;

    /// <summary>Whose side this is: its participant's, and that of the exchange that routed the order here.</summary>
    public static IEnumerable<string> Names(this Party party) =>
        new[] { party.Participant, party.RoutedFrom }.OfType<string>().Distinct();

    public static Side Other(this Side side) => side == Side.Buy ? Side.Sell : Side.Buy;
}
