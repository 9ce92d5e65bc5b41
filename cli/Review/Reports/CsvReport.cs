using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>One row a trade, written as the results come.</summary>
internal static class CsvReport
{
    public static void Write(IEnumerable<ReviewResult> results, TextWriter text)
    {
        text.Write(SafeCsv.Row(
            "tradeId", "time", "series", "price", "quantity", "filedBy", "kind", "outcome", "theoreticalPrice",
            "adjustedPrice", "deadline", "reasons", "ownSide", "gain", "atStake", "quoteTime", "warnings",
            "suggestedBid", "suggestedAsk", "suggestedOutcome", "suggestedAdjustedPrice", "suggestionBasis",
            "laterOutcome", "laterAdjustedPrice"));
        foreach (var result in results)
        {
            var (suggested, later) = (result.SuggestedPrice, result.LaterEdition);
            text.Write(SafeCsv.Row(
                result.TradeId, EasternTime.Format(result.Time), $"{result.Series}", $"{result.Price}",
                $"{result.Quantity}", result.FiledBy, Words.CamelCase(result.Kind), Words.CamelCase(result.Outcome),
                $"{result.TheoreticalPrice}", $"{result.AdjustedPrice}", EasternTime.Format(result.Deadline),
                string.Join(' ', result.Reasons), result.OwnSide is { } own ? Words.CamelCase(own) : null,
                $"{result.Gain}", $"{result.AtStake}", result.QuoteTime is { } at ? EasternTime.Format(at) : null,
                string.Join(' ', Doubt.In(result.Finding.Doubts).Select(doubt => doubt.Code)),
                $"{suggested?.Bid}", $"{suggested?.Ask}", suggested is null ? null : Words.CamelCase(suggested.Outcome),
                $"{suggested?.AdjustedPrice}", suggested?.Basis ?? result.NoSuggestion,
                later is null ? null : Words.CamelCase(later.Outcome), $"{later?.AdjustedPrice}"));
        }
    }
}
