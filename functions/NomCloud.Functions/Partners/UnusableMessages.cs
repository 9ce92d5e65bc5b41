using System.Text;
using System.Text.Json;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Records.Notices;

namespace NomCloud.Functions.Partners;

/// <summary>
/// Tells a sender that its message could not be used, and the Officials when a partner says so of ours.
/// </summary>
internal sealed class UnusableMessages(PartnerSender sender, PartnerContacts contacts, Inbox inbox) : IPartnerListener
{
    private const int LongestExcerpt = 300;

    public async Task ReportAsync(
        string partner, string text, string cause, DateTimeOffset receivedAt, CancellationToken ct)
    {
        var fields = FieldsOf(text);
        cause = Cut(cause, PartnerMessage.LongestText / 2);

        // A partner's very first message may be the one that is wrong, and it has been heard all the same.
        var announced = new Hello { From = partner, Speaks = fields?.From == partner ? fields.Speaks : null };
        await contacts.HeardAsync(
            announced.Validate() is null ? announced : announced with { Speaks = null }, receivedAt, ct);

        // Two exchanges must not complain of each other's complaints for ever.
        if (fields?.Type != "unusable")
        {
            var digest = PartnerJson.DigestOf(Encoding.UTF8.GetBytes(text));
            await sender.SendAsync(partner, new Unusable(digest, cause) { Excerpt = Cut(text, LongestExcerpt) }, ct);
        }

        // A request is owed its answer, whatever its sender speaks.
        if (fields is { Type: "linkageFiled" or "linkageAppealed", RequestId: { } id, TradeIds: { } trades }
            && new LinkageRefused(id, trades, $"The request could not be used. {cause}") is var refused
            && refused.Validate() is null)
        {
            await sender.SendAsync(partner, refused, ct);
        }
    }

    public Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct) =>
        message is Unusable complaint
            ? inbox.NotifyOfficialsAsync(
                new Notice(
                    $"unusable-{complaint.From}-{PartnerJson.DigestOf(Encoding.UTF8.GetBytes(complaint.Digest))}",
                    NoticeKind.Fault,
                    receivedAt,
                    null,
                    $"{complaint.From} could not use a message of ours. {complaint.Cause}"
                        + (complaint.Excerpt is null ? "" : $" It began: {complaint.Excerpt}")),
                ct)
            : Task.CompletedTask;

    private static string Cut(string text, int most) =>
        text.Length <= most ? text : $"{text[..(char.IsHighSurrogate(text[most - 1]) ? most - 1 : most)]}…";

    private static Fields? FieldsOf(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<Fields>(text.TrimStart('\uFEFF'), WireJson.Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Fields(
        string? Type, string? From, IReadOnlyList<string>? Speaks, string? RequestId, IReadOnlyList<string>? TradeIds);
}
