using System.Globalization;
using System.Text.RegularExpressions;
using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>How the reports put things. They say what would happen, since nothing has been filed.</summary>
internal static partial class Words
{
    public const string NothingIsFiled =
        "Nothing has been filed. This is what Section 6 would give on a filing. Times are Eastern.";

    public static string CamelCase<T>(T value)
        where T : struct, Enum => string.Create(value.ToString().Length, value.ToString(), static (text, name) =>
        {
            name.CopyTo(text);
            text[0] = char.ToLowerInvariant(text[0]);
        });

    public static string PartyOn(Side side) => side == Side.Buy ? "buyer" : "seller";

    public static string Of(Outcome outcome) => outcome switch
    {
        Outcome.Stands => "stands",
        Outcome.NeedsTheoreticalPrice => "needs price",
        _ => CamelCase(outcome),
    };

    public static string Filer(TradeRow row, Finding finding) =>
        row.OwnSide is not { } own || finding.Outcome == Outcome.Stands ? PartyOn(finding.Side)
        : own == finding.Side ? "you"
        : "other side";

    /// <summary>With a sign where the file shows its owner's side. Empty if nothing is at stake.</summary>
    public static string AtStake(TradeRow row, Finding finding) =>
        row.IsCancelled || finding.AtStake(row.Trade) is not ({ } dollars and not 0) ? ""
        : (row.OwnSide is null ? "" : row.OwnSide == finding.Side ? "+" : "-") + Dollars(dollars);

    public static string Dollars(decimal amount) => $"${amount.ToString("N2", CultureInfo.InvariantCulture)}";

    public static string Trades(int count) => count == 1 ? "1 trade" : $"{count:N0} trades";

    /// <summary>To the second, of a time that has its Eastern offset.</summary>
    public static string Time(DateTimeOffset? at) =>
        at?.DateTime.ToString("s", CultureInfo.InvariantCulture).Replace('T', ' ') ?? "";

    public static string TimeOfDay(DateTimeOffset? at) =>
        at?.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture) ?? "";

    /// <summary>What the owner can do about one trade, or what can be done to the owner.</summary>
    public static string Advice(TradeRow row, Finding finding)
    {
        var until = $"until {Time(finding.Deadline)}";
        var who = row.OwnSide is not { } own ? $"The {PartyOn(finding.Side)} can file {until}."
            : own == finding.Side ? $"You {Verb(own)}, and can file {until}."
            : $"You {Verb(own)}, and the {PartyOn(finding.Side)} can file against you {until}.";
        if (finding.AtStake(row.Trade) is not { } dollars)
        {
            return $"{who} An Official would set the Theoretical Price, and the outcome depends on it.";
        }

        var effect = row.OwnSide is null ? $"in the {PartyOn(finding.Side)}'s favour"
            : row.OwnSide == finding.Side ? "in your favour"
            : "against you";
        return $"{who} The trade would be {Remedy(finding.AdjustedPrice)}, {Dollars(dollars)} {effect}.";

        static string Verb(Side side) => side == Side.Buy ? "bought" : "sold";
    }

    public static string Fallback(Determination catastrophic) =>
        $"After that, it can be filed as a Catastrophic Error until {Time(catastrophic.Deadline)}, "
        + $"and would be {Remedy(catastrophic.AdjustedPrice)}.";

    /// <summary>What a suggested price would give, and what a later edition would.</summary>
    public static IEnumerable<string> OtherOutcomes(ReviewResult result)
    {
        if (result.SuggestedPrice is { } suggested)
        {
            yield return $"At a suggested price of {suggested.Bid} x {suggested.Ask}, which binds no Official, "
                + $"the trade would {Fate(suggested.Outcome, suggested.AdjustedPrice, suggested.FiledBy)}.";
            yield return suggested.Basis;
        }

        if (result.NoSuggestion is { } why)
        {
            yield return $"No price can be suggested. {why}";
        }

        if (result.LaterEdition is { } later)
        {
            yield return
                $"Under {later.Edition}, the trade would {Fate(later.Outcome, later.AdjustedPrice, later.FiledBy)}.";
        }

        static string Fate(Outcome outcome, Price? adjusted, string filer) => outcome switch
        {
            Outcome.Adjusted or Outcome.Nullified => $"be {Remedy(adjusted)} on the {filer}'s filing",
            Outcome.NeedsTheoreticalPrice => "need an Official's price",
            _ => "stand",
        };
    }

    /// <summary>A step of a ruling, as a step of one that has not been asked for.</summary>
    public static string WouldBe(Reason reason) => FiledAt().Replace(reason.Text, "A filing at $1 would be $2")
        .Replace("he trade is adjusted", "he trade would be adjusted", StringComparison.Ordinal)
        .Replace("he trade is nullified", "he trade would be nullified", StringComparison.Ordinal)
        .Replace("he trade stands", "he trade would stand", StringComparison.Ordinal)
        .Replace("an Official must set", "an Official would set", StringComparison.Ordinal);

    private static string Remedy(Price? adjusted) => adjusted is null ? "nullified" : $"adjusted to {adjusted}";

    [GeneratedRegex("^Filed at (.+?), (within|after)")]
    private static partial Regex FiledAt();
}
