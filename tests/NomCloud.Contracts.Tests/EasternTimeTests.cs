namespace NomCloud.Contracts.Tests;

public sealed class EasternTimeTests
{
    [Theory]
    [InlineData("2026-03-02T10:00:00", "2026-03-02T10:00:00-05:00")]
    [InlineData(" 2026-07-01 10:00 ", "2026-07-01T10:00:00-04:00")]
    [InlineData("2026-03-03T02:00:00Z", "2026-03-02T21:00:00-05:00")]
    [InlineData("2026-03-02T20:30:00.250+05:30", "2026-03-02T10:00:00.25-05:00")]
    [InlineData("2026-03-02T10:00:00.123456789-05:00", "2026-03-02T10:00:00.1234567-05:00")]
    [InlineData("2026-03-08T02:30:00", "2026-03-08T03:30:00-04:00")]    // skipped
    [InlineData("2026-11-01T01:30:00", "2026-11-01T01:30:00-04:00")]    // repeated
    [InlineData("2026-11-01T06:30:00Z", "2026-11-01T01:30:00-05:00")]
    public void A_time_is_written_back_with_its_eastern_offset(string text, string written) =>
        Assert.Equal(written, EasternTime.Format(EasternTime.Parse(text)));

    [Theory]
    [InlineData("10:04:00.0353576", "10:15:00.4", "10:04:00")]
    [InlineData("10:14:59.9999999", "10:15:00", "10:14:59")]
    [InlineData("10:15:00.0353576", "10:15:00.0353576", "10:15:00")]
    [InlineData("10:15:00.0353576", "10:15:00", "10:15:00.035")]
    [InlineData("10:15:00.0353576", "10:15:00.0353575", "10:15:00.0353576")]
    public void A_time_in_a_sentence_has_only_the_digits_that_matter(string time, string other, string written)
    {
        var (at, comparedWith) = (EasternTime.Parse($"2026-03-02T{time}"), EasternTime.Parse($"2026-03-02T{other}"));

        Assert.Equal($"{written} ET on 2026-03-02", EasternTime.InWords(at.ToUniversalTime(), comparedWith));
        Assert.Equal(time[..8], EasternTime.TimeOfDay(at));
    }

    [Theory]
    [InlineData("")]
    [InlineData("2026-03-02")]
    [InlineData("2026-02-30T10:00:00")]
    [InlineData("03/02/2026 10:00")]
    [InlineData("0001-01-01T00:00:00+14:00")]
    [InlineData("9999-12-31T23:59:59-05:00")]
    public void What_is_not_a_time_is_refused(string text) =>
        Assert.Throws<FormatException>(() => EasternTime.Parse(text));

    [Fact]
    public void The_date_is_the_eastern_one() =>
        Assert.Equal(new DateOnly(2026, 3, 2), EasternTime.DateOf(new DateTimeOffset(2026, 3, 3, 4, 59, 59, default)));

    [Fact]
    public void Damaged_text_is_refused_or_reads_as_a_time_that_survives_writing() =>
        Assert.All(Mutations.Of("2026-03-02T10:00:00.123456789-05:00"), text => Assert.True(
            !EasternTime.TryParse(text, out var time) || EasternTime.Parse(EasternTime.Format(time)) == time));
}
