using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>The report for a terminal: what there is to do, and then every trade, errors first.</summary>
/// <param name="explain">Gives the reasons for a trade that stands, too.</param>
internal sealed class TableReport(Findings findings, bool explain, TextWriter text)
{
    private readonly int idWidth = Math.Clamp(findings.Review.Rows.Max(row => (int?)row.Id.Length) ?? 0, 5, 40);

    public void Write()
    {
        text.WriteLine(Words.NothingIsFiled);
        foreach (var total in findings.Totals())
        {
            text.WriteLine(total);
        }

        foreach (var part in findings.Parts)
        {
            text.WriteLine();
            text.WriteLine(Findings.Title(part));
            WriteLine(
                "Trade", "Time", "Series", "Qty", "Price", "Filer", "Outcome", "Theo.", "Adjusted", "At stake",
                "Quote at", "File by", "");
            WritePart(part);
        }

        text.WriteLine();
        foreach (var doubt in Doubt.In(findings.Doubts))
        {
            text.WriteLine($"[{doubt.Label}] {doubt.Meaning}");
        }

        text.WriteLine(findings.Counts);
    }

    private void WritePart(Part part)
    {
        if (part == Part.Standing && !explain)
        {
            foreach (var finding in findings.In(part))
            {
                WriteTrade(finding);
            }

            return;
        }

        foreach (var result in findings.ResultsIn(part))
        {
            WriteTrade(result.Finding);
            if (Findings.CanBeFiled(part))
            {
                text.WriteLine($"    {Words.Advice(result.Row, result.Finding)}");
            }

            if (part == Part.Errors && findings.Review.AsCatastrophic(result.Finding) is { } catastrophic)
            {
                text.WriteLine($"    {Words.Fallback(catastrophic)}");
            }

            foreach (var sentence in Words.OtherOutcomes(result))
            {
                text.WriteLine($"    {sentence}");
            }

            foreach (var reason in result.Reasons)
            {
                text.WriteLine($"    {reason.Paragraph}: {UserText.Printable(Words.WouldBe(reason))}");
            }
        }
    }

    private void WriteTrade(Finding finding)
    {
        var row = findings.Review.Rows[finding.Index];
        WriteLine(
            UserText.Printable(row.Id), Words.Time(row.Trade.At), $"{row.Trade.Series}", $"{row.Trade.Quantity}",
            $"{row.Trade.Price}", Words.Filer(row, finding), Words.Of(finding.Outcome), $"{finding.TheoreticalPrice}",
            $"{finding.AdjustedPrice}", Words.AtStake(row, finding),
            finding.QuoteTime is null ? "" : Words.Time(finding.QuoteTime)[^8..], Words.Time(finding.Deadline),
            string.Concat(Doubt.In(finding.Doubts).Select(doubt => $" [{doubt.Label}]")));
    }

    private void WriteLine(string id, params ReadOnlySpan<string> cells) => text.WriteLine(
        $"{id.PadRight(idWidth)}  {cells[0],-19}  {cells[1],-21} {cells[2],5} {cells[3],7}  {cells[4],-10} "
        + $"{cells[5],-11} {cells[6],7} {cells[7],8} {cells[8],12}  {cells[9],-8}  {cells[10]}{cells[11]}");
}
