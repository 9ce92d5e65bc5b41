using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

internal enum ReportFormat : byte
{
    Table,
    Json,
    Csv,
}

/// <summary>Writes results as they come, in UTF-8.</summary>
internal static class Report
{
    private const int BufferSize = 1 << 16;

    public static void WriteJson(IEnumerable<ReviewResult> results, Stream output)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = WireJson.Options.Encoder });
        foreach (var result in results)
        {
            JsonSerializer.Serialize(json, result, WireJson.Options);
            json.Reset();
            buffer.Write("\n"u8);
            if (buffer.WrittenCount >= BufferSize)
            {
                output.Write(buffer.WrittenSpan);
                buffer.ResetWrittenCount();
            }
        }

        output.Write(buffer.WrittenSpan);
    }

    public static void WriteCsv(IEnumerable<ReviewResult> results, Stream output)
    {
        using var text = TextTo(output);
        text.Write(SafeCsv.Row(
            "tradeId", "time", "series", "price", "quantity", "filedBy", "kind", "outcome", "theoreticalPrice",
            "adjustedPrice", "deadline", "reasons"));
        foreach (var result in results)
        {
            text.Write(SafeCsv.Row(
                result.TradeId, EasternTime.Format(result.Time), $"{result.Series}", $"{result.Price}",
                $"{result.Quantity}", result.FiledBy, CamelCase(result.Kind), CamelCase(result.Outcome),
                $"{result.TheoreticalPrice}", $"{result.AdjustedPrice}", EasternTime.Format(result.Deadline),
                string.Join(' ', result.Reasons)));
        }
    }

    /// <param name="explain">Gives the reasons for a trade that stands, too.</param>
    public static void WriteTable(IEnumerable<ReviewResult> results, Stream output, int longestId, bool explain)
    {
        using var text = TextTo(output);
        var counts = new SortedDictionary<Outcome, int>();
        WriteLine("Trade", "Series", "Qty", "Price", "Side", "Outcome", "Theo.", "Adjusted", "File by (Eastern)");
        foreach (var result in results)
        {
            counts[result.Outcome] = counts.GetValueOrDefault(result.Outcome) + 1;
            WriteLine(
                UserText.Printable(result.TradeId), $"{result.Series}", $"{result.Quantity}", $"{result.Price}",
                result.FiledBy, InWords(result.Outcome), $"{result.TheoreticalPrice}", $"{result.AdjustedPrice}",
                result.Deadline.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));
            foreach (var reason in explain || result.Outcome != Outcome.Stands ? result.Reasons : [])
            {
                text.WriteLine($"    {reason}");
            }
        }

        var total = counts.Values.Sum();
        text.WriteLine();
        text.WriteLine(string.Join(", ", counts
            .Select(count => $"{InWords(count.Key)}: {count.Value:N0}")
            .Prepend($"Trades: {total:N0}")));

        void WriteLine(string id, params string[] cells) => text.WriteLine(
            $"{id.PadRight(Math.Clamp(longestId, 5, 40))}  {cells[0],-21} {cells[1],6} {cells[2],8}  {cells[3],-6}  "
            + $"{cells[4],-11} {cells[5],8} {cells[6],8}  {cells[7]}");
    }

    private static StreamWriter TextTo(Stream output) =>
        new(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), BufferSize, leaveOpen: true);

    private static string InWords(Outcome outcome) =>
        outcome == Outcome.NeedsTheoreticalPrice ? "needs price" : CamelCase(outcome);

    private static string CamelCase(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
