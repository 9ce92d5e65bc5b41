using System.Diagnostics;
using NomCloud.Engine.Fix.Messages;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>The outgoing half of a session. Every new message gets the next number and goes into the store.</summary>
internal sealed class SessionWriter(FixVersion version, string client, SessionStore store, FixTransport transport)
{
    /// <summary>An answer goes back the way that the message came.</summary>
    private static readonly (Tag From, Tag To)[] Routes =
    [
        (Tag.OnBehalfOfCompID, Tag.DeliverToCompID), (Tag.DeliverToCompID, Tag.OnBehalfOfCompID),
        (Tag.OnBehalfOfSubID, Tag.DeliverToSubID), (Tag.DeliverToSubID, Tag.OnBehalfOfSubID),
        (Tag.OnBehalfOfLocationID, Tag.DeliverToLocationID), (Tag.DeliverToLocationID, Tag.OnBehalfOfLocationID),
    ];

    private readonly string target = client.Length > 0 ? $"56={client}\u0001" : "";
    private long lastSent = Stopwatch.GetTimestamp();

    public FixVersion Version => version;

    public TimeSpan Idle => Stopwatch.GetElapsedTime(lastSent);

    /// <param name="body">In FIX 4.4's spelling.</param>
    /// <param name="answered">The message that this one rejects.</param>
    public void Send(MessageBody body, FixMessage? answered = null)
    {
        var routing = answered is null ? [] : Routes.Select(route => (route.To, answered[route.From]));
        SendNew(Frame(version.Respell(body), store.NextToSend, routing));
    }

    /// <param name="report">A <see cref="MessageBody"/> as text, which FIX 4.4 takes as it is.</param>
    public void SendStored(string report)
    {
        if (version == FixVersion.Fix44)
        {
            SendNew(Frame(report, store.NextToSend, moreHeader: ""));
        }
        else
        {
            Send(MessageBody.Of(new FixMessage(report)));
        }
    }

    public void Reject(FixMessage message, MessageFault fault) => Send(
        new MessageBody(MessageType.Reject)
            .Add(Tag.RefSeqNum, message.Sequence)
            .Add(Tag.RefTagID, (int?)fault.Tag)
            .Add(Tag.RefMsgType, message.Type)
            .Add(Tag.SessionRejectReason, (int)fault.Reason)
            .Add(Tag.Text, fault.Text),
        message);

    /// <summary>
    /// Sends messages again under their own numbers. One gap fill stands for each run of those that are only about the
    /// session, or are no longer stored.
    /// </summary>
    public void Resend(long first, long last)
    {
        var next = first;
        foreach (var message in store.Read(first, last).Select(text => new FixMessage(text)))
        {
            if (!MessageType.IsAdministrative(message.Type) || message.Type == MessageType.Reject)
            {
                var number = message.Sequence!.Value;
                FillGap(next, number);
                var routing = Routes.Select(route => (route.To, message[route.To]));
                Write(Frame(MessageBody.Of(message), number, [.. Duplicate(message[Tag.SendingTime]), .. routing]));
                next = number + 1;
            }
        }

        FillGap(next, last + 1);
    }

    private static (Tag, string?)[] Duplicate(string? firstSent) =>
        [(Tag.PossDupFlag, "Y"), (Tag.OrigSendingTime, firstSent)];

    private void FillGap(long first, long next)
    {
        if (first < next)
        {
            var fill = new MessageBody(MessageType.SequenceReset).Add(Tag.NewSeqNo, next).Add(Tag.GapFillFlag, "Y");
            Write(Frame(fill, first, Duplicate(Now())));
        }
    }

    private string Frame(MessageBody body, long number, IEnumerable<(Tag Tag, string? Value)> moreHeader) => Frame(
        body.ToString(),
        number,
        string.Concat(
            moreHeader.Where(field => field.Value?.Length > 0).Select(field => $"{field.Tag:D}={field.Value}\u0001")));

    private string Frame(ReadOnlySpan<char> body, long number, string moreHeader)
    {
        var afterType = body.IndexOf(FixMessage.Separator) + 1;
        var header = $"34={number}\u000149={Dialect.CompId}\u000152={Now()}\u0001{target}{moreHeader}";
        var start = $"8={version.BeginString()}\u00019={body.Length + header.Length}\u0001";
        var sum = (MessageFramer.Checksum(start) + MessageFramer.Checksum(header) + MessageFramer.Checksum(body)) % 256;
        return $"{start}{body[..afterType]}{header}{body[afterType..]}10={sum:D3}\u0001";
    }

    private void SendNew(string message)
    {
        store.Add(message);
        Write(message);
    }

    private string Now() => version.Time(MessageBody.Timestamp(DateTimeOffset.UtcNow))!;

    private void Write(string message)
    {
        transport.Send(message);
        lastSent = Stopwatch.GetTimestamp();
    }
}
