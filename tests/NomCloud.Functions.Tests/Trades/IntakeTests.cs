using System.Text.Json;
using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Intake;
using NomCloud.Functions.Records.DeadLetters;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Trades;

public sealed class IntakeTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task A_gap_is_noticed_and_closes_when_its_message_comes()
    {
        async Task<List<Gap>> GapsAsync() =>
            [.. (await shared.Exchange.Operator.GetAsync<Page<Gap>>("/gaps")).Items.Where(
                gap => gap.Underlying == "GAP")];

        await PublishAsync("GAP", Body("GAP", 1), Body("GAP", 4));
        Assert.Equal(
            new Gap("other", "GAP", 2, 3),
            Assert.Single(await Eventually.ReadAsync(GapsAsync, gaps => gaps.Count > 0)));

        await PublishAsync("GAP", Body("GAP", 3), Body("GAP", 2));
        await Eventually.ReadAsync(GapsAsync, gaps => gaps.Count == 0);
    }

    [Fact]
    public async Task Only_a_gap_that_lasts_raises_an_alert()
    {
        var (exchange, now) = (shared.Exchange, DateTimeOffset.UtcNow);
        exchange.Log.Expect("Message gap");
        var table = new Table(exchange.Services.GetRequiredService<StorageAccount>(), TableNames.Cursors);
        Task StoreAsync(string underlying, params (int Number, int MinutesAgo)[] deliveries) => table.PutAsync(
            new RowKey(underlying, "other"),
            deliveries.Aggregate(
                new MessageCursor("other", underlying, []),
                (cursor, each) => cursor.With(
                    [JsonSerializer.Deserialize<MarketMessage>(Body(underlying, each.Number), WireJson.Options)!],
                    now.AddMinutes(-each.MinutesAgo))),
            default);
        await StoreAsync("LASTS", (1, 9), (3, 9), (4, 0));
        await StoreAsync("MOVES", (1, 9), (3, 9), (5, 0), (2, 0));

        await exchange.Platform.RunTimerAsync(nameof(GapAlerts.ReportGaps));

        Assert.Contains("Error: Message gap: engine other, underlying LASTS, 2 to 2", exchange.Log.Lines);
        Assert.DoesNotContain(exchange.Log.Lines, line => line.Contains("MOVES"));
    }

    [Fact]
    public async Task What_the_bus_gave_up_on_is_taken_in_again()
    {
        await using var bus = new ServiceBusClient(shared.Exchange.Platform.Connection.ServiceBus);
        await bus.CreateSender(AzureNames.TradesTopic)
            .SendMessageAsync(new(Body("DEAD", 1)) { TimeToLive = TimeSpan.FromTicks(1) });

        await shared.Exchange.Platform.RunTimerAsync(nameof(BusDeadLetters.CollectDeadLetters));

        await Eventually.ReadAsync(
            () => shared.Exchange.Operator.FindAsync("/trades/DEAD-20260302-1"), found => found is not null);
    }

    [Fact]
    public async Task An_operator_accepts_a_gap_on_the_record()
    {
        var (exchange, gap) = (shared.Exchange, new Gap("other", "LOST", 2, 3));
        exchange.Log.Expect("Message gap");
        await PublishAsync("LOST", Body("LOST", 1), Body("LOST", 4));
        await Eventually.ReadAsync(
            () => exchange.Operator.GetAsync<Page<Gap>>("/gaps"), all => all.Items.Contains(gap));
        var request = new GapAcceptanceRequest("other", "LOST", 2, 3, "The volume was lost.");

        var tooWide = await exchange.Operator.RefusalAsync("/gaps/accepted", request with { Through = 4 });
        var byOfficial = await exchange.Official.RefusalAsync("/gaps/accepted", request);
        await exchange.Operator.PostAsync("/gaps/accepted", request);

        Assert.Equal((Conflict, Forbidden), (tooWide.Status, byOfficial.Status));
        Assert.DoesNotContain(gap, (await exchange.Operator.GetAsync<Page<Gap>>("/gaps")).Items);
        var accepted = Assert.Single((await exchange.Official.GetAsync<Page<AcceptedGap>>("/gaps/accepted")).Items);
        Assert.Equal((gap, request.Note), (accepted.Gap, accepted.Note));
        Assert.Contains(await exchange.Official.NoticesAsync(), notice => notice.Message.Contains(request.Note));
    }

    [Fact]
    public async Task A_bad_message_is_kept_with_its_cause_and_spoils_nothing_around_it()
    {
        shared.Exchange.Log.Expect("Dead letter", "Message gap");
        var newer = Body("BAD", 9).Replace("\"schemaVersion\":1", "\"schemaVersion\":2");
        await PublishAsync("BAD", Body("BAD", 1), "not json", newer, Body("BAD", 2));
        var staff = shared.Exchange.Operator;

        await Eventually.ReadAsync(() => staff.FindAsync("/trades/BAD-20260302-2"), found => found is not null);

        var letters = (await staff.GetAsync<Page<DeadLetter>>("/dead-letters")).Items;
        var letter = Assert.Single(letters, each => each.Body == newer);
        Assert.Contains("not a market message", Assert.Single(letters, each => each.Body == "not json").Cause);
        Assert.Equal("It has schema version 2, and this release reads 1.", letter.Cause);
        Assert.Equal(Conflict, (await staff.RefusalAsync($"/dead-letters/{letter.Id}/retry", "{}")).Status);
    }

    [Fact]
    public async Task Of_a_batch_that_fails_only_the_bad_message_is_left_and_a_letter_can_be_retried()
    {
        shared.Exchange.Log.Expect("Dead letter", "Do two engines trade TWICE");
        var staff = shared.Exchange.Operator;
        await shared.Exchange.Services.GetRequiredService<DeadLetterStore>()
            .ParkAsync(AzureNames.TradesTopic, Body("LATE", 1), "Storage was down.", default);
        await PublishAsync("TWICE", Body("TWICE", 1));
        await Eventually.ReadAsync(() => staff.FindAsync("/trades/TWICE-20260302-1"), found => found is not null);
        await PublishAsync("TWICE", Body("TWICE", 1).Replace("\"other\"", "\"third\""), Body("TWICE", 2));

        var letters = await Eventually.ReadAsync(
            async () => (await staff.GetAsync<Page<DeadLetter>>("/dead-letters")).Items,
            found => found.Any(letter => letter.Cause.Contains("two engines")));
        await Eventually.ReadAsync(() => staff.FindAsync("/trades/TWICE-20260302-2"), found => found is not null);
        await staff.PostAsync($"/dead-letters/{letters.Single(letter => letter.Body.Contains("LATE")).Id}/retry");

        Assert.NotNull(await staff.FindAsync("/trades/LATE-20260302-1"));
        Assert.Contains("two engines", (await staff.RefusalAsync(
            $"/dead-letters/{letters.Single(letter => letter.Body.Contains("third")).Id}/retry", "{}")).Detail);
    }

    [Fact]
    public async Task Deliveries_that_overlap_while_the_first_still_runs_store_and_list_each_trade_once()
    {
        var intake = ActivatorUtilities.CreateInstance<TradeIntake>(shared.Exchange.Services);
        var durable = shared.Exchange.Services.GetRequiredService<Microsoft.DurableTask.Client.DurableTaskClient>();
        var bodies = Enumerable.Range(1, 250).Select(number => Body("SLOW", number)).ToArray();

        await Task.WhenAll(new[] { bodies[..200], bodies[..130], bodies[50..] }.Select(
            batch => intake.StoreTrades(batch, durable, default)));

        var all = Enumerable.Range(1, 250);
        foreach (var (filter, order) in new[] { ("participant=B-SLOW", all.Reverse()), ("underlying=SLOW", all) })
        {
            List<long> listed = [];
            for (string? after = ""; after is not null;)
            {
                var page = await shared.Exchange.Operator.GetAsync<Page<TradeView>>(
                    $"/trades?date=2026-03-02&{filter}&limit=70&after={after}");
                listed.AddRange(page.Items.Select(trade => trade.TradeId.Number));
                after = page.Next;
            }

            Assert.Equal(order.Select(number => (long)number), listed);
        }
    }

    [Fact]
    public async Task An_underlying_that_is_never_quiet_keeps_none_of_200_others_waiting()
    {
        await using var bus = new ServiceBusClient(shared.Exchange.Platform.Connection.ServiceBus);
        var sender = bus.CreateSender(AzureNames.TradesTopic);
        var cursors = shared.Exchange.Services.GetRequiredService<CursorStore>();
        var (others, sent) = (Enumerable.Range(0, 200).Select(index => $"Q{index}").ToList(), 0);
        ServiceBusMessage Message(string underlying, int number) =>
            new(Body(underlying, number)) { SessionId = underlying, MessageId = $"{underlying}-{number}" };
        await sender.SendMessageAsync(Message("BUSY", ++sent));
        await sender.SendMessagesAsync(others.Select(underlying => Message(underlying, 1)));

        await Eventually.TrueAsync(async () =>
        {
            await sender.SendMessageAsync(Message("BUSY", ++sent));
            return !others.Except((await cursors.StoredThroughAsync("other", default)).Keys).Any();
        });
    }

    private static string Body(string underlying, int number)
    {
        var at = TestExchange.DefaultStart.AddSeconds(number / 2);
        Party Party(string side) => new()
        {
            Participant = $"{side}-{underlying}",
            Capacity = Capacity.BrokerDealer,
            Received = new(at, number),
        };
        var trade = new Trade
        {
            TradeId = new(underlying, EasternTime.DateOf(at), number),
            Engine = "other",
            At = at,
            TapeSequence = number,
            Series = OptionSeries.Parse($"{underlying}270115C00050000"),
            Price = Price.FromCents(205),
            Quantity = 1,
            Buyer = Party("B"),
            Seller = Party("S"),
        };
        return JsonSerializer.Serialize<MarketMessage>(
            new TradeExecuted { Engine = "other", Underlying = underlying, Sequence = number, At = at, Trade = trade },
            WireJson.Options);
    }

    private async Task PublishAsync(string session, params string[] bodies)
    {
        await using var bus = new ServiceBusClient(shared.Exchange.Platform.Connection.ServiceBus);
        await bus.CreateSender(AzureNames.TradesTopic).SendMessagesAsync(
            bodies.Select(
                body => new ServiceBusMessage(body) { SessionId = session, MessageId = Guid.NewGuid().ToString() }));
    }
}
