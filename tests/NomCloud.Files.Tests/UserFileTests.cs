using System.Buffers;
using System.Text;

namespace NomCloud.Files.Tests;

/// <summary>
/// What the Function App takes from the reader behind the review command: lists of ids, and safe CSV.
/// </summary>
public sealed class UserFileTests
{
    private const string One = "XYZ-20260302-1";
    private const string Two = "XYZ-20260302-2";

    [Theory]
    [InlineData($"{One}\r\n{Two}\r\n{One}\r\n")]
    [InlineData($"\ufeffTrade ID\n{One}\n\n xyz-20260302-2 ")]
    [InlineData($"Our fills\nprice;ref\n2,05;{One}\n2,10;\"{Two}\"")]
    [InlineData($"price\ttradeId\n2.05\t{One}\n2.10\t{Two}\nTotal\t")]
    public void Trade_ids_are_found_with_any_header_or_none(string text) =>
        Assert.Equal([One, Two], Ids(Encoding.UTF8.GetBytes(text)));

    [Fact]
    public void Trade_ids_are_found_in_a_workbook() =>
        Assert.Equal([One, Two], Ids(Workbook.Of([["qty", "trade_id"], [5, One], [6, Two]])));

    [Theory]
    [InlineData("trade_id\n", "holds no trade ids")]
    [InlineData($"{One}\n#N/A", "line 2, column trade_id: '#N/A' is not a trade id")]
    [InlineData($"XYZ-2026032-1\n{Two}", "line 1, column trade_id: 'XYZ-2026032-1' is not a trade id")]
    [InlineData($"{One},{Two}", "line 1, column trade_id: several cells")]
    [InlineData($"{One}\n{Two},XYZ-20260302-3", "line 2, column 2")]
    [InlineData($"{One}\n{Two}\nXYZ-20260302-3", "limit of 2 trades")]
    public void A_list_that_cannot_be_used_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<UserFileException>(() => Ids(Encoding.UTF8.GetBytes(text))).Message);

    [Fact]
    public void A_workbook_that_unpacks_to_a_great_size_is_refused_unread() => Assert.Contains(
        "unpacks to more than",
        Assert.Throws<UserFileException>(() => Ids(Workbook.Of([[new string('x', 20_000_000)]]))).Message);

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", " '@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("\t+1", "\"\t'+1\"")]
    [InlineData("a;=1", "\"a;'=1\"")]
    [InlineData("say \"a\",\nb", "\"say \"\"a\"\",\nb\"")]
    [InlineData("a; b; \u00a0\uff1d1", "\"a; b; \u00a0'\uff1d1\"")]
    [InlineData("a;;=1", "\"a;;'=1\"")]
    [InlineData("§6(b): 2 - 1; so", "\"§6(b): 2 - 1; so\"")]
    [InlineData("-2.05", "-2.05")]
    [InlineData(One, One)]
    public void An_exported_cell_cannot_run_a_formula(string text, string written)
    {
        var bytes = new ArrayBufferWriter<byte>();
        SafeCsv.WriteRow(bytes, text, null);

        Assert.Equal($"{written},\r\n", SafeCsv.Row(text, null));
        Assert.Equal($"{written},\r\n", Encoding.UTF8.GetString(bytes.WrittenSpan));
    }

    private static string[] Ids(byte[] content) =>
        [.. TradeIdFile.Read(UserFile.Of("upload", content), most: 2).Select(id => id.ToString())];
}
