using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>A trade before a halt, one in it and one after. The audit reads the halts from the journal.</summary>
/// <param name="NewsIsLate">
/// The primary market's halt is reported afterwards. Otherwise an index component's is, as it happens.
/// </param>
internal sealed record HaltedClass(Deal Deal, bool NewsIsLate) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var underlying = Deal.Series.Root;
        await users.TradeAsync(Deal);
        if (NewsIsLate)
        {
            var from = (await users.TradeAsync(Deal))[0].At;
            var until = (await users.TradeAsync(Deal))[0].At;
            yield return Hour.Later;
            await ReportAsync(new { type = "halt", underlying, kind = HaltKind.PrimaryMarket, from, until });
            yield break;
        }

        yield return Hour.Later;
        await ReportAsync(new { type = "halt", underlying, component = "PART", weightPercent = 20 });
        await users.TradeAsync(Deal);
        await ReportAsync(new { type = "resume", underlying, component = "PART" });
        await users.TradeAsync(Deal);

        async Task ReportAsync(object news) =>
            Assert.DoesNotContain(await users.Client.SendCommandsAsync(() => [news]), each => each.Is("rejected"));
    }
}
