using System.Buffers;
using System.Collections.Concurrent;

namespace NomCloud.Cli.Review;

/// <summary>A report of one line a trade. Each core writes the lines of the trades that it has reviewed.</summary>
internal static class LineReport
{
    /// <param name="writeLines">Is called on several threads at once.</param>
    /// <param name="written">Hears of each trade, in the file's order.</param>
    public static void Write(
        FileReview review,
        Action<IEnumerable<ReviewResult>, IBufferWriter<byte>> writeLines,
        Stream output,
        Action<Finding> written)
    {
        ConcurrentStack<ArrayBufferWriter<byte>> buffers = [];
        var parts = review.Run(Enumerable.Range(0, review.Rows.Count), results =>
        {
            var lines = buffers.TryPop(out var spare) ? spare : new();
            List<Finding> findings = [];
            writeLines(results.Select(Noted), lines);
            return Tuple.Create(lines, findings);

            ReviewResult Noted(ReviewResult result)
            {
                findings.Add(result.Finding);
                return result;
            }
        });
        foreach (var (lines, findings) in parts)
        {
            findings.ForEach(written);
            output.Write(lines.WrittenSpan);
            lines.ResetWrittenCount();
            buffers.Push(lines);
        }
    }
}
