namespace NomCloud.Local.Tests.Up;

public sealed class PartnerTests
{
    [Fact]
    public async Task Two_exchanges_share_a_clock_and_are_still_partners_after_a_restart()
    {
        using var folder = new TempFolder();
        var options = new PlatformOptions { DataFolder = folder.Path, ClockStart = TestExchange.DefaultStart };
        await (await PartneredPlatforms.StartAsync(options, ["BX"])).DisposeAsync();

        await using var again = await PartneredPlatforms.StartAsync(options, []);

        var nom = new PlatformClient(Connection.Read(folder.Path));
        var bx = new PlatformClient(Connection.Read(Path.Combine(folder.Path, "partners", "BX")));
        var noon = TestExchange.DefaultStart.AddHours(3);
        await bx.MoveClockAsync(noon);
        await nom.Official.PostAsync("/market-events", new { from = noon });
        await Eventually.ReadAsync(
            () => nom.GetAsync<Page<MarketEventView>>("/market-events"),
            p => p.Items is [{ KnownAs: "E-20260302-1 of NOM", Exchanges: [_, { Name: "BX", Statistics: not null }] }]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_exchange_without_its_functions_has_no_partners(bool fromAnEarlierRun)
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder.File(fromAnEarlierRun ? "partners/BX" : "partners"));
        var options = new PlatformOptions { DataFolder = folder.Path, FunctionsFolder = folder.Path };

        var refusal = await Assert.ThrowsAsync<PlatformException>(
            () => PartneredPlatforms.StartAsync(options, fromAnEarlierRun ? [] : ["BX"]));

        Assert.Contains("without its functions cannot run partners", refusal.Message);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Theory]
    [InlineData("nom", "Two exchanges are named NOM")]
    [InlineData("../BX", "letters and digits")]
    public async Task A_partner_needs_a_name_of_its_own(string name, string cause)
    {
        using var folder = new TempFolder();

        var refusal = await Assert.ThrowsAsync<PlatformException>(
            () => PartneredPlatforms.StartAsync(new() { DataFolder = folder.Path }, [name]));

        Assert.Contains(cause, refusal.Message);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }
}
