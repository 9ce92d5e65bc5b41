using System.Text;
using Azure.Storage.Queues;

namespace NomCloud.Platform.Tests.Limits;

[Collection<UnderAMemoryCap>]
public sealed class PartnerLimitTests(CappedPlatform platform)
{
    private const string Name = "BIG";

    [Fact]
    public async Task A_message_past_a_limit_becomes_a_dead_letter_that_names_it()
    {
        (await platform.Operator.SendAsync(HttpMethod.Put, $"/partners/{Name}", "{}")).EnsureSuccessStatusCode();
        var access = await platform.Operator.PostAsync<PartnerAccess>($"/partners/{Name}/access");
        var queue = new QueueClient(new Uri(access.Queue));
        List<string> ids = [.. Enumerable.Range(1, 50_001).Select(number => $"XYZ-20260302-{number}")];
        var nested = $$"""{"type":"hello","schemaVersion":1,"from":"{{Name}}","x":{{new string('[', 40_000)}}""";
        byte[][] messages =
        [
            .. PartnerJson.Write(new LinkageFiled("F", ids, TestExchange.DefaultStart) { From = Name }),
            .. PartnerJson.Write(new MessagePart(new('0', 64), 1, 201, new byte[1]) { From = Name }),
            Encoding.UTF8.GetBytes(nested),
        ];

        await Task.WhenAll(messages.Select(message => queue.SendMessageAsync(Convert.ToBase64String(message))));

        string[] causes = ["50,000", "at most 200", "depth of 64"];
        await Eventually.ReadAsync(ReadCausesAsync, said => causes.All(said.Contains));
        await platform.AssertAliveAsync();
    }

    // The platform takes only ten requests a second.
    private async Task<string> ReadCausesAsync()
    {
        await Task.Delay(TimeSpan.FromMilliseconds(500));
        var letters = await platform.Operator.GetAsync<Page<DeadLetter>>("/dead-letters");
        return string.Join('\n', letters.Items.Select(letter => letter.Cause));
    }
}
