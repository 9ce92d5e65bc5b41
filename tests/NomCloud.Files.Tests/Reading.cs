using System.Text;

namespace NomCloud.Files.Tests;

/// <summary>Reads files, and spells what they hold so that a test can compare the whole of it.</summary>
internal static class Reading
{
    public const string Call = "ACME260717C00040000";

    public static byte[] Fixture(string name) =>
        File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Fixtures", name));

    public static UserFile FileOf(byte[] content) => new("file", () => new MemoryStream(content));

    /// <summary>Rows are given with S for the series and @ for the date, to keep them short.</summary>
    public static UserFile Table(params IEnumerable<string> rows) => FileOf(Encoding.UTF8.GetBytes(
        string.Join('\n', rows).Replace(",S,", $",{Call},").Replace("@", "2026-06-16 ")));

    public static string[] Fills(UserFile file, TradeSettings? settings = null) =>
    [
        .. TradesFile.Read(file, settings).Rows.Select(row =>
            $"{row.Trade.At:HH:mm:ss} {row.OwnSide?.ToString() ?? "?"} {row.Trade.Quantity} {row.Trade.Series} "
            + $"{row.Trade.Price}{(row.IsComplexLeg ? " leg" : "")}{(row.IsCancelled ? " cancelled" : "")}"
            + $"{(row.IsCorrected ? " corrected" : "")}{(row.IsReportedLate ? " late" : "")}"),
    ];

    public static string[] Quotes(UserFile file)
    {
        List<string> quotes = [];
        QuotesFile.Read(file, quote => quotes.Add(
            $"{quote.At:HH:mm:ss} {quote.Series} {quote.Bid ?? Price.Zero} x {quote.Ask} {quote.Exchange}".TrimEnd()
            + (quote.IsSnapshot ? " snapshot" : "")));
        return [.. quotes];
    }

    public static string Refusal(UserFile file) => Assert.Throws<UserFileException>(() => Fills(file)).Message;
}
