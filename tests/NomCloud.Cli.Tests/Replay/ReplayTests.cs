using System.Text;
using NomCloud.Cli.Replay;

namespace NomCloud.Cli.Tests.Replay;

public sealed class ReplayTests
{
    private const string Day = """
        {"at":"2026-03-02T09:00:00","type":"class","underlying":"XYZ"}
        {"at":"2026-03-02T09:00:00","type":"series","series":"XYZ   270115C00050000"}
        {"at":"2026-03-02T09:29:58","type":"quote","series":"XYZ270115C00050000","participant":"MM1","bid":1,"bidSize":10,"ask":1.1,"askSize":10}
        {"at":"2026-03-02T09:29:59","type":"order","id":"A","series":"XYZ270115C00050000","participant":"Société","side":"buy","quantity":4}
        {"at":"2026-03-02T14:30:00Z","type":"underlyingOpen","underlying":"XYZ"}
        """;

    [Fact]
    public void The_readable_tape_tells_the_day() => Assert.Equal(
        """
        Monday 2 March 2026, US Eastern
        09:29:58.000  XYZ270115C00050000  quoted     MM1 1.00 x 10 / 1.10 x 10
        09:29:59.000  XYZ270115C00050000  accepted   Société A buy 4 at market DAY
        09:30:00.000  XYZ270115C00050000  imbalance  4 pair at 1.10, 6 more to sell
        09:30:00.000  XYZ270115C00050000  opened     4 crossed at 1.10
        09:30:00.000  XYZ270115C00050000  trade      4 at 1.10, Société buys from MM1 (XYZ-20260302-1)
        09:30:00.000  XYZ270115C00050000  bbo        1.00 x 10 / 1.10 x 6

        """,
        Replay(Encoding.UTF8.GetBytes(Day), ReplayStyle.Readable));

    [Fact]
    public void It_can_say_why_each_series_opened_as_it_did() => Assert.Contains(
        "Each leaves a sell imbalance, so the price is the lowest, 1.10, §8(b)(4)(C).",
        Replay(Encoding.UTF8.GetBytes(Day), ReplayStyle.Explained));

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-8", false, "  \n\n# a remark\n\t")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-32", true, "\r\n")]
    public void A_file_gives_the_same_events_however_it_was_saved(string encodingName, bool mark, string lineEnd)
    {
        // Long enough for lines and characters to straddle the reader's buffer.
        var day =
            Day + string.Concat(Enumerable.Repeat("\n" + Day.Split('\n')[3].Replace("09:29:59", "10:00:00"), 2_000));
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] saved = [.. mark ? encoding.Preamble : [], .. encoding.GetBytes((day + "\n").Replace("\n", lineEnd))];

        Assert.Equal(Replay(Encoding.UTF8.GetBytes(day)), Replay(saved));
    }

    [Theory]
    [InlineData(
        """{"at":"2026-03-02T10:00","type":"bye"}""",
        "line 7, column 33: type: \"bye\" is not one of")]
    [InlineData(
        """{"at":"2026-03-02T09:00","type":"tick"}""",
        "line 7, column 1: at: 2026-03-02T09:00:00-05:00 is before")]
    [InlineData("""{"type":"tick"}""", "line 7, column 1: at: is required")]
    [InlineData("""{"at":"2026-03-02T10:00","ty""", "not one complete JSON object")]
    public void A_bad_line_is_named_and_the_events_before_it_are_kept(string line, string expected)
    {
        using var output = new MemoryStream();
        using var file = new CommandFile(new MemoryStream(Encoding.UTF8.GetBytes($"{Day}\r\n\r\n{line}")), "day.jsonl");

        var error = Assert.Throws<UnusableInputException>(() => Replayer.Run(file, output, ReplayStyle.Json));

        Assert.StartsWith("day.jsonl, line 7,", error.Message);
        Assert.Contains(expected, error.Message);
        Assert.Equal(Replay(Encoding.UTF8.GetBytes(Day)), Encoding.UTF8.GetString(output.ToArray()));
    }

    [Fact]
    public void A_legacy_code_page_is_refused_and_not_misread() => Assert.Contains(
        "participant: is not valid UTF-8",
        Assert.Throws<UnusableInputException>(() => Replay(Encoding.Latin1.GetBytes(Day))).Message);

    [Fact]
    public void An_endless_line_is_refused_without_reading_it_all()
    {
        using var input = new MemoryStream(Encoding.UTF8.GetBytes(new string('x', 4_000_000)));
        using var file = new CommandFile(input, "day.jsonl");

        var error = Assert.Throws<UnusableInputException>(() => file.TryRead(out _));

        Assert.Contains("65,536 bytes at most", error.Message);
        Assert.True(input.Position < 200_000);
    }

    private static string Replay(byte[] file, ReplayStyle style = ReplayStyle.Json)
    {
        using var output = new MemoryStream();
        using var commands = new CommandFile(new MemoryStream(file), "day.jsonl");
        Replayer.Run(commands, output, style);
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
