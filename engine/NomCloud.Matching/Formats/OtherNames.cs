using System.Globalization;
using System.Text.RegularExpressions;

namespace NomCloud.Matching;

/// <summary>
/// The names that other systems, or a user who guesses, give to what changes a command. The patterns see a name
/// without its spaces, hyphens and underscores.
/// </summary>
internal static partial class OtherNames
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Whether a field that no command has asks this one for something that it would not do.</summary>
    public static bool IsInstruction(in EngineCommand command, string written, string value)
    {
        var name = Plain(written);
        return !(AbsentIfZero().IsMatch(name) && value.AsSpan().Trim("0.").IsEmpty) && command.Kind switch
        {
            CommandKind.Order => Contradicts(command, name, Plain(value)) ?? Terms().IsMatch(name),
            CommandKind.Replace => Terms().IsMatch(name) || Changes().IsMatch(name)
                || (command.Stated?.Series is { } series ? Contradicts(series, name, Plain(value)) == true
                    : SeriesParts().IsMatch(name)),
            CommandKind.Quote => Terms().IsMatch(name) || NamesMissingSide(command.Quote, name),
            CommandKind.AwayQuote or CommandKind.UnderlyingQuote => NamesMissingSide(command.Quote, name),
            CommandKind.MassCancel or CommandKind.KillSwitch or CommandKind.Reentry =>
                Scopes().IsMatch(name) || SeriesParts().IsMatch(name),
            CommandKind.Purge or CommandKind.Halt or CommandKind.Resume =>
                command.Instruction is not HaltScope { Series: not null } && SeriesParts().IsMatch(name),
            CommandKind.RiskSettings or CommandKind.MultiTrigger => Thresholds().IsMatch(name),
            CommandKind.Class or CommandKind.Participant => Settings().IsMatch(name),
            _ => false,
        };
    }

    /// <summary>Null if the field does not restate something that the order says.</summary>
    private static bool? Contradicts(in EngineCommand order, string name, string value) => name switch
    {
        "ORDERTYPE" or "ORDTYPE" => value is not ("LIMIT" or "LMT" or "2"),
        "TIMEINFORCE" => value != Names.Of(order.Terms.TimeInForce),
        "QTY" or "ORDERQTY" or "SIZE" or "CONTRACTS" => Differs(value, order.Quantity),
        "PX" or "LIMIT" or "LIMITPRICE" => Differs(value, Dollars(order.Limit!.Value)),
        _ => Contradicts(order.Series.ToSeries(), name, value),
    };

    private static bool? Contradicts(OptionSeries series, string name, string value) =>
        !SeriesParts().IsMatch(name) ? null
        : name.StartsWith("STRIKE", StringComparison.Ordinal) ? Differs(value, Dollars(series.Strike))
        : DateOnly.TryParseExact(value, "yyyyMMdd", CultureInfo.InvariantCulture, default, out var date)
            ? date != series.Expiration
        : series.Right == OptionRight.Call ? value is "P" or "PUT" : value is "C" or "CALL";

    private static bool Differs(string value, decimal amount) =>
        decimal.TryParse(value, CultureInfo.InvariantCulture, out var number) && number != amount;

    private static decimal Dollars(Price price) => (decimal)price.TenThousandths / Price.PerDollar;

    /// <summary>A side that is left out is withdrawn, so one that is given under another name would be.</summary>
    private static bool NamesMissingSide(BidAsk quote, string name) =>
        QuoteSide().IsMatch(name) && (name[0] == 'B' ? quote.Bid : quote.Ask) is null;

    private static string Plain(string text) => string.Concat(text.Split(' ', '-', '_')).ToUpperInvariant();

    [GeneratedRegex(
        "^(timeInForce|ord(er)?Type|execInst|stop(Price|Px|Limit)?|triggerPrice|trail(ing)?(Amount|Percent|Stop)"
        + "|peg(Offset|Type)?|discretion(ary)?(Price|Offset)?|(display|visible|show)(Quantity|Qty|Size)|max(Floor|Show)"
        + "|reserve|iceberg|hidden|expires?(Time|Date|At)|good(Till|Til|Until|After).*|validUntil|gt[cd]"
        + "|min(imum)?(Fill|Exec(ution)?)?(Quantity|Qty|Size|Volume|Fill)|aon|allOrNothing|fok|fillOrKill|ioc"
        + "|immediateOrCancel|(addLiquidity|maker|reduce)Only|intermarketSweep(Order)?|doNotRoute|dnr"
        + "|exDestination|routeTo|self(Trade|Match).*|stp|legs|oco)$",
        AnyCase)]
    private static partial Regex Terms();

    [GeneratedRegex("^(stop|triggerPrice|trail|peg|discretion|min|bid|ask|offer)", AnyCase)]
    private static partial Regex AbsentIfZero();

    /// <summary>A replace keeps what it does not name, so under one of these a change would be lost.</summary>
    [GeneratedRegex(
        "^(new)?(qty|size|orderQty|contracts|leaves|px|limit|limitPrice)$"
        + "|^new(Quantity|Price|Side|Series|Symbol|Tif|TimeInForce|Account|Routing)$",
        AnyCase)]
    private static partial Regex Changes();

    [GeneratedRegex("^(strike(Price)?|(expiration|expiry|maturity)(Date)?|right|put(Or)?Call|optionType)$", AnyCase)]
    private static partial Regex SeriesParts();

    [GeneratedRegex("^(bid|ask|offer)(Price|Px|Size|Sz|Qty|Quantity)?$", AnyCase)]
    private static partial Regex QuoteSide();

    /// <summary>A command that covers everything unless it is narrowed would cover more than was meant.</summary>
    [GeneratedRegex(
        "account|acct|symbol|ticker|underlying|series|instrument|^(root|class|ids|orderIds?|buySell|direction|port)$",
        AnyCase)]
    private static partial Regex Scopes();

    [GeneratedRegex("percent|pct|volume|contracts|period|window|seconds|triggers|threshold", AnyCase)]
    private static partial Regex Thresholds();

    [GeneratedRegex(
        "^(atr|purge|imbalance|validWidth|definedRange|openAfter|cancelTimer|postingPeriod|max(Market)?Spread"
        + "|tickSize|proRata|self(Trade|Match)|antiInternal|returnUnopened)",
        AnyCase)]
    private static partial Regex Settings();
}
