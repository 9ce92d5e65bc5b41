using System.Net;
using static System.Net.HttpStatusCode;

namespace NomCloud.Platform.Tests.Limits;

[Collection<UnderAMemoryCap>]
public sealed class ApiLimitTests(CappedPlatform platform)
{
    private const HttpStatusCode TooLarge = RequestEntityTooLarge;
    private const string Filings = "/filings";
    private const string Upload = "/filings/upload";

    private static readonly Dictionary<string, Trial> Trials = new()
    {
        ["a body twice the heap"] = new(Filings, () => new RepeatedContent(' ', 1024), "4 MiB", TooLarge),
        ["a file a byte too long"] = new(Upload, () => new RepeatedContent('x', 4, "x"), "4 MiB", TooLarge),
        ["a file that is one value"] = new(Upload, () => new RepeatedContent('x', 4), "100,000 characters"),
        ["a file of separators"] = new(Upload, () => new RepeatedContent(',', 4), "100,000 characters"),
        ["a workbook as large as the heap"] = new(Upload, () => Workbooks.WithStrings(512), "more than 32 MB"),
        ["a workbook just within the limit"] = new(Upload, () => Workbooks.WithStrings(31), "The file"),
        ["nesting"] = new(Filings, () => $"{{\"tradeIds\":{new string('[', 1_000_000)}", "$.tradeIds"),
        ["trades in a filing"] = new(Filings, () => new { tradeIds = Ids(50_001) }, "50,000", TooLarge),
        ["trades in a file"] = new(Upload, () => string.Join('\n', Ids(50_001)), "50,000"),
        ["trades appealed"] = new("/appeals", () => new { tradeIds = Ids(50_001), grounds = "x" }, "50,000", TooLarge),
        ["a note"] = new(Filings, () => new { tradeIds = Ids(1), note = new string('x', 4001) }, "4000"),
        ["a price"] = new("/agreements", () => """{"tradeId":"XYZ-20260302-1","price":200000}""", "199999.99"),
        ["an absurd price"] = new("/agreements", () => """{"tradeId":"XYZ-20260302-1","price":1e400}""", "$.price"),
        ["an absurd id"] = new(Filings, () => """{"tradeIds":["XYZ-20260302-99999999999999999999"]}""", "$.tradeIds"),
        ["a range of days"] = new(Filings, () => Range("2026-02-20", "2026-02-28"), "7 days"),
        ["a range at the start of time"] = new(Filings, () => Range("0001-01-01", "0001-01-02"), "$.range.from"),
        ["a page"] = new("/trades?limit=1001", () => null, "1000"),
        ["the last date"] = new("/trades?date=9999-12-31", () => null, "9999-12-31"),
    };

    public static TheoryData<string> TrialNames => [.. Trials.Keys];

    [Theory]
    [MemberData(nameof(TrialNames))]
    public async Task Past_a_limit_the_refusal_names_it_and_the_process_lives(string name)
    {
        var trial = Trials[name];

        var answer = await platform.TryAsync(await platform.NewFirmAsync(), trial.Path, trial.Body());

        Assert.Contains(trial.Says, answer.Text);
        Assert.Equal(trial.Status, answer.Status);
    }

    [Fact]
    public async Task A_body_that_does_not_give_its_length_is_cut_off_at_the_limit()
    {
        var body = new RepeatedContent(' ', 5) { GivesLength = false };

        Assert.Equal(TooLarge, (await platform.TryAsync(await platform.NewFirmAsync(), Filings, body)).Status);
    }

    [Fact]
    public async Task The_largest_filing_is_taken()
    {
        var answer = await platform.TryAsync(await platform.NewFirmAsync(), Filings, new { tradeIds = Ids(50_000) });

        Assert.Equal(Accepted, answer.Status);
    }

    [Theory]
    [InlineData(Filings, 80)]
    [InlineData(Upload, 12)]
    public async Task Many_of_the_largest_bodies_at_once_are_each_answered(string path, int count)
    {
        var firm = await platform.NewFirmAsync();

        var answers = await Task.WhenAll(Enumerable.Range(0, count)
            .Select(_ => platform.TryAsync(firm, path, new RepeatedContent(',', 4), asksFirst: false)));

        Assert.All(answers, answer => Assert.Equal(BadRequest, answer.Status));
    }

    [Fact]
    public async Task Many_small_workbooks_that_unpack_to_much_are_each_answered()
    {
        var firm = await platform.NewFirmAsync();
        var workbook = await Workbooks.WithStrings(15, padded: false).ReadAsByteArrayAsync();

        var answers = await Task.WhenAll(Enumerable.Range(0, 24)
            .Select(_ => platform.TryAsync(firm, Upload, new ByteArrayContent(workbook), asksFirst: false)));

        Assert.All(answers, answer => Assert.Equal(BadRequest, answer.Status));
    }

    [Fact]
    public async Task A_key_past_its_rate_is_told_so_and_another_key_is_not()
    {
        var (hasty, other) = (await platform.NewFirmAsync(), await platform.NewFirmAsync());

        var refusal = await CappedPlatform.HurryAsync(() => hasty.SendAsync(HttpMethod.Get, "/me"));

        Assert.Contains("10 requests a second", refusal);
        Assert.Equal(OK, (await platform.TryAsync(other, "/me", body: null)).Status);
    }

    private static IEnumerable<string> Ids(int count) =>
        Enumerable.Range(1, count).Select(number => $"XYZ-20260302-{number}");

    private static object Range(string from, string to) =>
        new { range = new { root = "XYZ", from = $"{from}T00:00:00Z", to = $"{to}T00:00:00Z" } };

    private sealed record Trial(string Path, Func<object?> Body, string Says, HttpStatusCode Status = BadRequest);
}
