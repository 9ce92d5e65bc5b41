using Microsoft.Extensions.Time.Testing;
using NomCloud.Contracts;
using NomCloud.Local.Clock;

namespace NomCloud.Local.Tests.Clock;

public sealed class MovableClockTests : IDisposable
{
    private static readonly DateTimeOffset Start = EasternTime.Parse("2015-12-24T09:00:00");

    private readonly TempFolder folder = new();
    private readonly FakeTimeProvider wall = new(EasternTime.Parse("2026-03-02T12:00:00").ToUniversalTime());

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task It_runs_on_from_its_start_and_moves_only_forward()
    {
        var clock = Open(wall);
        wall.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(Start.AddMinutes(1), clock.GetUtcNow());

        Assert.True(await clock.TryMoveAsync(Start.AddHours(1)));
        Assert.False(await clock.TryMoveAsync(Start.AddMinutes(59)));
        wall.Advance(TimeSpan.FromMinutes(1));

        Assert.Equal(Start.AddMinutes(61), clock.GetUtcNow());
    }

    [Fact]
    public async Task A_move_outlasts_a_crash_and_a_wall_clock_that_is_set_back()
    {
        await Open(wall).TryMoveAsync(Start.AddHours(1));
        wall.Advance(TimeSpan.FromMinutes(5));

        Assert.Equal(Start.AddMinutes(65), Open(wall).GetUtcNow());
        Assert.Equal(Start.AddMinutes(65), Open(new FakeTimeProvider(wall.GetUtcNow().AddDays(-1))).GetUtcNow());
    }

    [Fact]
    public void Version_1_opens()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", "clock-v1.json"), folder.File("clock.json"));

        Assert.Equal(wall.GetUtcNow().AddHours(1), Open(wall).GetUtcNow());
    }

    [Theory]
    [InlineData("", "damaged")]
    [InlineData("null", "damaged")]
    [InlineData("{}", "damaged")]
    [InlineData("""{"offsetTicks": 0, "notBefore": "2026-03-02T10:00:00Z", "schemaVersion": 2}""", "has version 2")]
    public void A_file_that_cannot_be_read_stops_the_start(string contents, string cause)
    {
        File.WriteAllText(folder.File("clock.json"), contents);

        Assert.Contains(cause, Assert.Throws<PlatformException>(() => Open(wall)).Message);
    }

    private MovableClock Open(TimeProvider wallClock) => MovableClock.Open(folder.File("clock.json"), Start, wallClock);
}
