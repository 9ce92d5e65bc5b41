using System.IO.Compression;
using System.Text;

namespace NomCloud.Platform.Tests.Limits;

/// <summary><c>nomcloud review</c> in a small heap, on files that unpack to twice its size.</summary>
public sealed class FileLimitTests
{
    private const int HeapMegabytes = 256;
    private const string Flex = "<FlexQueryResponse><Trades>";
    private const string Fills = "time,series,price,quantity,side\n";

    [Theory]
    [InlineData("", "x", "the row is longer than 16,000,000 characters")]
    [InlineData("8=FIX.4.4|9=5|35=8|", "58=x|", "longer than 16,000,000 characters")]
    [InlineData(Flex + "<Trade symbol=\"", "x", "an element is longer than 1,000,000 characters")]
    [InlineData(Flex + "<!--", "x", "an element is longer than 1,000,000 characters")]
    [InlineData(Flex, "<a>", "nested more than 64 deep")]
    [InlineData("<!DOCTYPE a [<!ENTITY e \"x\">]>" + Flex, "&e;", "it has a DOCTYPE")]
    [InlineData(Fills, "2026-03-02T10:00:00,XYZ270115C00050000,1.05,1,buy\n", "not enough memory for these files")]
    public async Task Past_a_limit_the_refusal_names_it(string start, string repeated, string says)
    {
        using var folder = new TempFolder();
        var megabyte = Packed(string.Concat(Enumerable.Repeat(repeated, (1 << 20) / repeated.Length)));
        await File.WriteAllBytesAsync(
            folder.File("trades.gz"),
            [.. Packed(start), .. Enumerable.Repeat(megabyte, 2 * HeapMegabytes).SelectMany(member => member)]);
        await File.WriteAllTextAsync(folder.File("quotes.csv"), "time,series,bid,ask\n");

        await using var review = new ChildProgram(
            "nomcloud",
            ["review", folder.File("trades.gz"), "--quotes", folder.File("quotes.csv"), "--capacity", "customer"],
            new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = $"{HeapMegabytes << 20:X}" });

        Assert.True(await review.ExitCodeAsync() == 2, review.Output);
        Assert.Contains(says, review.Output);
    }

    // A gzip file may have any number of members, one after another.
    private static byte[] Packed(string text)
    {
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packing.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
