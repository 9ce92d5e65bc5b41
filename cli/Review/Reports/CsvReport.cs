using System.Buffers;
using System.Text;
using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>One row a trade.</summary>
internal static class CsvReport
{
    public static void WriteHeader(Stream output) => output.Write(Encoding.UTF8.GetBytes(SafeCsv.Row(
        "tradeId", "time", "series", "price", "quantity", "filedBy", "kind", "outcome", "theoreticalPrice",
        "adjustedPrice", "deadline", "reasons", "ownSide", "gain", "atStake", "quoteTime", "warnings",
        "suggestedBid", "suggestedAsk", "suggestedOutcome", "suggestedAdjustedPrice", "suggestionBasis",
        "laterOutcome", "laterAdjustedPrice")));

    public static void WriteLines(IEnumerable<ReviewResult> results, IBufferWriter<byte> output)
    {
        var reasons = new StringBuilder();
        foreach (var result in results)
        {
            var (suggested, later) = (result.SuggestedPrice, result.LaterEdition);
            SafeCsv.WriteRow(
                output,
                result.TradeId, EasternTime.Format(result.Time), result.Series.ToString(), result.Price.ToString(),
                $"{result.Quantity}", result.FiledBy, Words.CamelCase(result.Kind), Words.CamelCase(result.Outcome),
                result.TheoreticalPrice?.ToString(), result.AdjustedPrice?.ToString(),
                EasternTime.Format(result.Deadline), Joined(result.Reasons, reasons),
                result.OwnSide is { } own ? Words.CamelCase(own) : null,
                Dollars(result.Gain),
                Dollars(result.AtStake),
                result.QuoteTime is { } at ? EasternTime.Format(at) : null,
                string.Join(' ', Doubt.In(result.Finding.Doubts).Select(doubt => doubt.Code)),
                suggested?.Bid.ToString(), suggested?.Ask.ToString(),
                suggested is null ? null : Words.CamelCase(suggested.Outcome),
                suggested?.AdjustedPrice?.ToString(), suggested?.Basis ?? result.NoSuggestion,
                later is null ? null : Words.CamelCase(later.Outcome), later?.AdjustedPrice?.ToString());
        }
    }

    private static string? Dollars(decimal? amount) => amount is { } dollars ? $"{dollars}" : null;

    private static string Joined(IReadOnlyList<Reason> reasons, StringBuilder text)
    {
        text.Clear();
        for (var index = 0; index < reasons.Count; index++)
        {
            text.Append(index > 0 ? " " : "").Append(reasons[index].Paragraph).Append(": ").Append(reasons[index].Text);
        }

        return text.ToString();
    }
}
