using System.Text.Json;
using Azure.Storage.Queues;
using NomCloud.Contracts;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Local.Bus;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Corrections;

public sealed class CorrectionsTests
{
    [Fact]
    public async Task A_ruling_reaches_the_feed_and_the_party_once_and_an_unreadable_one_is_kept()
    {
        await using var bus = LocalServiceBus.Start();
        await using var engine =
            await EngineUnderTest.OpenWithStorageAsync((SettingNames.ServiceBus, bus.ConnectionString));
        await engine.SendAsync(Trades(1));
        var trade = ((TradeExecuted)(await bus.TakeAsync("XYZ", 1))[0].Read()).Trade;
        using var feed = await engine.ConnectAsync("feed");
        using var seller = await engine.ConnectAsync("orders", await engine.IssueAsync(Role.Participant, "F1"));
        var queue = new QueueClient(
            engine.Settings[SettingNames.Storage], AzureNames.CorrectionsQueue("engine"),
            new() { MessageEncoding = QueueMessageEncoding.Base64 });
        await queue.CreateIfNotExistsAsync();
        var adjusted = new TradeCorrection(trade, Revision: 1, trade.At, trade.Price, Price.FromCents(110));
        var nullified = new TradeCorrection(trade, Revision: 2, trade.At, adjusted.Price, Price: null);

        await queue.SendMessageAsync("not a correction");
        await SendAndWaitAsync(adjusted);
        await SendAndWaitAsync(adjusted, nullified);

        foreach (var stream in new[] { feed, seller })
        {
            var (first, second) =
                ((await stream.UntilAsync("tradeCorrected"))[^1], (await stream.UntilAsync("tradeCorrected"))[^1]);
            Assert.Equal(("XYZ-20260302-1", 1.10m), (first.Text("tradeId"), first.GetProperty("price").GetDecimal()));
            Assert.Equal(("XYZ-20260302-1", null), (second.Text("tradeId"), second.Text("price")));
        }

        async Task SendAndWaitAsync(params TradeCorrection[] corrections)
        {
            await queue.SendMessageAsync(JsonSerializer.Serialize(new TradeCorrections(corrections), WireJson.Options));
            await Eventually.TrueAsync(
                async () => (await queue.GetPropertiesAsync()).Value.ApproximateMessagesCount == 1);
        }
    }
}
