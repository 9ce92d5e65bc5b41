using System.Buffers.Text;
using System.Diagnostics;
using System.Text;
using Azure.Storage.Queues;
using NomCloud.Contracts;

namespace NomCloud.Cli.Certify;

/// <summary>The two queues between us and the exchange under test. All that it sends is checked and kept.</summary>
internal sealed class PartnerLink(Uri to, Uri from, string name, string exchange, TimeSpan patience)
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    private readonly QueueClient outbound = Connect(to);
    private readonly QueueClient inbound = Connect(from);
    private readonly List<PartnerMessage> heard = [];
    private readonly Dictionary<(string Digest, int Number), MessagePart> parts = [];
    private int heardBeforeSending;

    public string Name => name;

    public string Exchange => exchange;

    /// <summary>What it has announced.</summary>
    public IReadOnlyList<string> Speaks => heard.FindLast(message => message.Speaks is not null)?.Speaks ?? [];

    /// <summary>What was wrong with any of its messages.</summary>
    public List<string> Faults { get; } = [];

    public bool IsSilent => heard is [] && Faults is [];

    public IEnumerable<string> Written(PartnerMessage message) =>
        PartnerJson.Write(message with { From = name, Speaks = ProtocolFeatures.All }).Select(Encoding.UTF8.GetString);

    public Task SendAsync(PartnerMessage message, CancellationToken ct) => SendAsync(Written(message), ct);

    /// <summary>What has come by now is no answer to these.</summary>
    public async Task SendAsync(IEnumerable<string> texts, CancellationToken ct)
    {
        await ReadAsync(ct);
        heardBeforeSending = heard.Count;
        foreach (var text in texts)
        {
            await outbound.SendMessageAsync(Convert.ToBase64String(Encoding.UTF8.GetBytes(text)), ct);
        }
    }

    /// <summary>The first such message since we last sent any.</summary>
    /// <exception cref="CaseFailedException">None came in time.</exception>
    public async Task<T> HearsAsync<T>(string what, Func<T, bool> wanted, CancellationToken ct)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < patience; await Task.Delay(Poll, ct))
        {
            await ReadAsync(ct);
            if (heard.Skip(heardBeforeSending).OfType<T>().FirstOrDefault(wanted) is { } found)
            {
                return found;
            }
        }

        var complaint = heard.Skip(heardBeforeSending).OfType<Unusable>().FirstOrDefault();
        throw new CaseFailedException($"No {what} came in {patience.TotalSeconds} seconds."
            + (complaint is null ? "" : $" It could not use a message: {Printable(complaint.Cause)}"));
    }

    private static string Printable(string text) =>
        string.Concat(text.Select(each => char.IsControl(each) ? ' ' : each));

    private static QueueClient Connect(Uri url) => new(url, new QueueClientOptions { Retry = { MaxRetries = 2 } });

    private async Task ReadAsync(CancellationToken ct)
    {
        while ((await inbound.ReceiveMessagesAsync(32, cancellationToken: ct)).Value is [_, ..] batch)
        {
            foreach (var message in batch)
            {
                var text = message.MessageText;
                Keep(Base64.IsValid(text) ? Convert.FromBase64String(text) : Encoding.UTF8.GetBytes(text));
                await inbound.DeleteMessageAsync(message.MessageId, message.PopReceipt, ct);
            }
        }
    }

    private void Keep(byte[] bytes)
    {
        try
        {
            var message = PartnerJson.Read(Encoding.UTF8.GetString(bytes));
            heard.Add(
                message.From == exchange ? message : throw new InvalidDataException($"Its 'from' is not {exchange}."));
            if (message is MessagePart part && Joined(part) is { } whole)
            {
                Keep(whole);
            }
        }
        catch (InvalidDataException fault)
        {
            Faults.Add(Printable(fault.Message));
        }
    }

    private byte[]? Joined(MessagePart part)
    {
        parts[(part.Digest, part.Number)] = part;
        var all = Enumerable.Range(1, part.Count).Select(number => parts.GetValueOrDefault((part.Digest, number)))
            .ToList();
        byte[]? whole = all.Contains(null) ? null : [.. all.SelectMany(each => each!.Data.ToArray())];
        return whole is null || PartnerJson.DigestOf(whole) == part.Digest
            ? whole
            : throw new InvalidDataException("The parts do not make a message with their digest.");
    }
}
