using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>
/// One page with no script and no outside part, to send to a broker or attach to a filing. It names no participant
/// and no folder.
/// </summary>
internal sealed class HtmlReport(Findings findings, IReadOnlyList<FileSummary> files, TextWriter page)
{
    // A browser cannot show a million rows, and the other formats can hold them.
    private const int MostOtherTrades = 2000;

    public void Write()
    {
        var name = Path.GetFileName(files[0].Name);
        WriteHead(name);
        page.WriteHtml($"<header><h1>Trade review: {name}</h1><p class=muted>{Words.NothingIsFiled}</p></header>");
        page.WriteLine("<main><section class=totals>");
        foreach (var total in findings.Totals())
        {
            page.WriteHtml($"<p>{total}</p>");
        }

        page.WriteHtml($"<p class=muted>{findings.Counts}</p></section>");
        foreach (var part in findings.Parts)
        {
            page.WriteHtml($"<h2>{Findings.Title(part)}</h2>");
            WriteTable(part);
            var charted = !Findings.CanBeFiled(part) ? [] : findings.ResultsIn(part).Take(MostIn(part));
            foreach (var result in charted)
            {
                WriteTrade(result, part);
            }
        }

        WriteSources();
        page.WriteLine("</main></body></html>");
    }

    private static int MostIn(Part part) => part == Part.Errors ? int.MaxValue : MostOtherTrades;

    private static string Describe(OptionSeries series) =>
        $"{series.Root} {series.Expiration:d MMM yyyy} {series.Strike} {Words.CamelCase(series.Right)}";

    private void WriteHead(string name)
    {
        using var style = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        page.WriteLine("""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            """);
        page.WriteHtml($"<title>Trade review: {name}</title>");
        page.WriteLine($"<style>\n{style.ReadToEnd()}</style></head><body>");
    }

    private void WriteTable(Part part)
    {
        page.WriteLine("""
            <div class=table><table><thead><tr><th>Trade<th>Time<th>Series<th class=number>Qty<th class=number>Price
            <th>Filer<th>Outcome<th class=number>Theo.<th class=number>Adjusted<th class=number>At stake<th>File by
            <th>In doubt</thead><tbody>
            """);
        foreach (var finding in findings.In(part).Take(MostIn(part)))
        {
            var row = findings.Review.Rows[finding.Index];
            var doubts = string.Join(", ", Doubt.In(finding.Doubts).Select(doubt => doubt.Label));
            if (Findings.CanBeFiled(part))
            {
                page.WriteHtml($"""<tr><td class=id><a href="#trade-{finding.Index}">{row.Id}</a>""");
            }
            else
            {
                page.WriteHtml($"<tr><td class=id>{row.Id}");
            }

            page.WriteHtml($"""
                <td>{Words.Time(row.Trade.At)}<td>{row.Trade.Series}<td class=number>{row.Trade.Quantity:N0}
                <td class=number>{row.Trade.Price}<td>{Words.Filer(row, finding)}<td>{Words.Of(finding.Outcome)}
                <td class=number>{finding.TheoreticalPrice}<td class=number>{finding.AdjustedPrice}
                <td class=number>{Words.AtStake(row, finding)}<td>{Words.Time(finding.Deadline)}<td class=id>{doubts}
                """);
        }

        page.WriteLine("</tbody></table></div>");
        if (findings.In(part).Count() - MostIn(part) is > 0 and var more)
        {
            page.WriteHtml($"<p class=muted>{more:N0} more are not shown. The CSV report lists them all.</p>");
        }
    }

    private void WriteTrade(ReviewResult result, Part part)
    {
        var (row, finding, nbbo) = (result.Row, result.Finding, result.Evidence.Nbbo);
        page.WriteHtml($"""
            <article id="trade-{finding.Index}">
            <h3>Trade {row.Id}: {result.Quantity:N0} {Describe(result.Series)} at {result.Price}</h3>
            <p class=advice>{Words.Advice(row, finding)}</p>
            """);
        if (part == Part.Errors && findings.Review.AsCatastrophic(finding) is { } catastrophic)
        {
            page.WriteHtml($"<p>{Words.Fallback(catastrophic)}</p>");
        }

        foreach (var sentence in Words.OtherOutcomes(result))
        {
            page.WriteHtml($"<p>{sentence}</p>");
        }

        foreach (var doubt in Doubt.In(finding.Doubts))
        {
            page.WriteHtml($"<p class=doubt>{doubt.Meaning}</p>");
        }

        var quoted = finding.QuoteTime is { } at ? $", from {Words.TimeOfDay(at)}" : "";
        page.WriteHtml($"""
            <dl><div><dt>Series<dd>{result.Series}</div>
            <div><dt>Traded<dd>{Words.Time(result.Time)[..10]} {Words.TimeOfDay(result.Time)}</div>
            <div><dt>NBBO just prior<dd>{(nbbo is null ? "none" : $"{nbbo}{quoted}")}</div>
            <div><dt>Buyer<dd>{CapacityOf(row.Trade.Buyer, row.LacksBuyerCapacity)}</div>
            <div><dt>Seller<dd>{CapacityOf(row.Trade.Seller, row.LacksSellerCapacity)}</div></dl>
            """);
        new NbboChart(result, findings.Review.QuotesOnFile(row), findings.Review.Edition, page).Write();
        page.WriteLine("<ol>");
        foreach (var reason in result.Reasons)
        {
            page.WriteHtml($"<li><b>{reason.Paragraph}</b> <span>{Words.WouldBe(reason)}</span>");
        }

        page.WriteLine("</ol></article>");

        static string CapacityOf(Party party, bool isAssumed) =>
            isAssumed ? "non-Customer (assumed)" : party.Capacity == Capacity.Customer ? "Customer" : "non-Customer";
    }

    private void WriteSources()
    {
        page.WriteLine("<h2>How the files were read</h2>");
        foreach (var (index, file) in files.Index())
        {
            page.WriteHtml($"<article><h3>{Path.GetFileName(file.Name)}, as {file.Layout}</h3><ol>");
            foreach (var (label, text) in ReadingNotes.Describe(file, isTrades: index == 0))
            {
                page.WriteHtml($"<li><b>{label}</b> <span>{text}</span>");
            }

            page.WriteLine("</ol></article>");
        }

        foreach (var doubt in Doubt.In(findings.Doubts))
        {
            page.WriteHtml($"<p class=muted><b>{doubt.Label}:</b> {doubt.Meaning}</p>");
        }

        page.WriteHtml($"""
            <p class=muted>Made by nomcloud review under the Nasdaq Options Market's Chapter V, Section 6
            ({findings.Review.Edition.Name}). A nullification is valued at the Theoretical Price.
            Only the exchange can rule on a trade, and it does so from its own record of the market.</p>
            """);
    }
}
