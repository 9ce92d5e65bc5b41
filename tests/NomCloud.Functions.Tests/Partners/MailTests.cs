using System.Text;
using Azure.Storage.Queues;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Storage;
using NomCloud.Local;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Partners;

public sealed class MailTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    private PlatformClient Operator => shared.Exchange.Operator;

    [Fact]
    public async Task Bad_messages_are_kept_with_their_causes_and_one_can_be_retried()
    {
        shared.Exchange.Log.Expect("Dead letter");
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "ISE");
        var early = Position(day.NextMorning) with { From = "ISE" };

        await partner.SendAsync(
            ["not JSON, nor Base64", Plain(Position(shared.Exchange.Now) with { From = "BX" }), Plain(early)]);

        var letters =
            (await partner.DeadLettersAsync()).OrderBy(letter => letter.Cause, StringComparer.Ordinal).ToList();
        Assert.Equal(
            ["It is not a part", "Only ISE speaks ", "The day of E-202"], letters.Select(letter => letter.Cause[..16]));
        Assert.Empty((await day.Official.GetAsync<Page<MarketEventView>>("/market-events")).Items);
        Assert.Equal(Conflict, (await Operator.RefusalAsync($"/dead-letters/{letters[2].Id}/retry", "{}")).Status);

        await shared.Exchange.MoveClockAsync(day.NextMorning);
        await Operator.PostAsync($"/dead-letters/{letters[2].Id}/retry");

        Assert.Equal("ISE", (await day.Official.GetAsync<MarketEventView>($"/market-events/{early.EventId}")).OpenedBy);
        Assert.Equal(2, (await partner.DeadLettersAsync()).Count);
    }

    [Fact]
    public async Task A_sender_hears_that_its_message_could_not_be_used_and_the_officials_hear_the_same_of_ours()
    {
        shared.Exchange.Log.Expect("Dead letter");
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "EDGX");
        const string request =
            """{"type":"linkageFiled","schemaVersion":1,"from":"EDGX","requestId":"F","tradeIds":["T"]}""";
        await partner.SendAsync([request]);
        Assert.Contains("originalReceivedAt", (await partner.HearsAsync<LinkageRefused>()).Cause);
        await partner.GreetAsync();

        await partner.SendAsync(["""{"type":"unusable"}""", "{"]);
        await partner.SayAsync(new Unusable("0a", "It has no series."));

        Assert.Equal(PartnerJson.DigestOf("{"u8), (await partner.HearsAsync<Unusable>(1)).Single().Digest);
        Assert.Contains(await Operator.NoticesAsync(), notice =>
            notice.Message.EndsWith("ours. It has no series.", StringComparison.Ordinal));
        var shown = (await Operator.GetAsync<Page<PartnerView>>("/partners")).Items.Single(each => each.Name == "EDGX");
        Assert.Equal(ProtocolFeatures.All, shown.Speaks);
        Assert.True(shown is { LastHeardAt: not null, AccessExpiresAt: not null, Unsent: 0, Unread: 0 });
    }

    [Fact]
    public async Task A_sender_hears_so_even_of_the_message_in_which_it_first_announces_itself()
    {
        shared.Exchange.Log.Expect("Dead letter");
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "GEMX");

        await partner.SendAsync(["""{"type":"eventReminder","schemaVersion":1,"from":"GEMX","speaks":["unusable"]}"""]);

        Assert.Contains("eventId", (await partner.HearsAsync<Unusable>()).Cause);
    }

    [Fact]
    public async Task A_large_message_arrives_in_parts_in_any_order_and_an_answer_waits_for_an_address()
    {
        var day = await shared.NewDayAsync();
        await using var partner = await ScriptedPartner.JoinAsync(shared.Exchange, "BOX", reachable: false);
        var classes = Enumerable.Range(0, EventScope.MostUnderlyings).Select(number => $"CLASS{number:0000}").ToList();
        var position = Position(shared.Exchange.Now);
        var parts = PartnerJson.Write(
            position with { From = "BOX", Suspected = position.Suspected with { Underlyings = classes } });

        await partner.SendAsync(parts.Reverse().Prepend(parts[1]).Select(Convert.ToBase64String));

        Assert.Equal(
            classes,
            (await day.Official.GetAsync<MarketEventView>($"/market-events/{position.EventId}")).Suspected.Underlyings);
        await Eventually.ReadAsync(
            () => day.Official.GetAsync<CaseView>($"/cases/{position.EventId}"),
            view => view.WaitingFor == WaitingFor.EventTerms);
        await partner.GiveAddressAsync();
        Assert.Equal(parts.Count, (await partner.HearsAsync<MessagePart>()).Count);
    }

    [Fact]
    public async Task A_partners_signature_adds_to_its_own_queue_and_does_nothing_else()
    {
        await using var one = await ScriptedPartner.JoinAsync(shared.Exchange, "C2");
        await using var other = await ScriptedPartner.JoinAsync(shared.Exchange, "MIAX");
        var elsewhere = new QueueClient(new UriBuilder(other.Theirs) { Query = one.Theirs.Query }.Uri);

        Assert.Equal(
            403,
            (await Assert.ThrowsAsync<Azure.RequestFailedException>(() => elsewhere.SendMessageAsync("{}"))).Status);
        Assert.Equal(403, (await Assert.ThrowsAsync<Azure.RequestFailedException>(
            () => new QueueClient(one.Theirs).PeekMessageAsync())).Status);
        Assert.DoesNotContain("sig=", (await Operator.GetAsync("/partners")).ToString());
    }

    [Theory]
    [InlineData("nom", null, "its own partner")]
    [InlineData("B-X", null, "letters and digits")]
    [InlineData("BX", "partner-nom", "https URL")]
    [InlineData("BX", "http://127.0.0.1:1/account/partner-nom", "shared access signature")]
    public async Task A_partner_needs_a_usable_name_and_queue(string name, string? queue, string cause)
    {
        var refusal = await Operator.RefusalAsync($"/partners/{name}", new { queue }, HttpMethod.Put);

        Assert.Equal(BadRequest, refusal.Status);
        Assert.Contains(cause, refusal.Detail);
    }

    [Fact]
    public async Task Partners_may_come_from_the_settings()
    {
        var queue = "http://127.0.0.1:1/account/partner-nom?sig=x";
        var settings =
            new ConfigurationBuilder().AddInMemoryCollection([new("NomCloud:Partners:ARCA:Queue", queue)]).Build();
        var directory = new PartnerDirectory(
            shared.Exchange.Services.GetRequiredService<StorageAccount>(), new PartnerSettings(settings));

        Assert.Equal(
            new Partner("ARCA", queue, FromSettings: true), await directory.FindAsync("ARCA", CancellationToken.None));
    }

    [Fact]
    public async Task The_schema_is_public() =>
        Assert.Equal(
            16, (await Operator.As(null).GetAsync("/schemas/partner-message")).GetProperty("oneOf").GetArrayLength());

    private static EventPosition Position(DateTimeOffset at) =>
        new(new(EasternTime.DateOf(at), 1), Revision: 1, new(at.AddMinutes(-1), at));

    private static string Plain(PartnerMessage message) => Encoding.UTF8.GetString(PartnerJson.Write(message).Single());
}
