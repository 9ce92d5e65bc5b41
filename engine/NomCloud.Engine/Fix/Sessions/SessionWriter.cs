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

    private long lastSent = Stopwatch.GetTimestamp();

    public FixVersion Version => version;

    public TimeSpan Idle => Stopwatch.GetElapsedTime(lastSent);

    /// <param name="body">In FIX 4.4's spelling.</param>
    /// <param name="answered">The message that this one rejects.</param>
    public void Send(MessageBody body, FixMessage? answered = null)
    {
        var routing = answered is null ? [] : Routes.Select(route => (route.To, answered[route.From]));
        var message = Frame(version.Respell(body), store.NextToSend, routing);
        store.Add(message);
        Write(message);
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

    private string Frame(MessageBody body, long number, IEnumerable<(Tag Tag, string? Value)> moreHeader)
    {
        var whole = new MessageBody(body.Type)
            .Add(Tag.MsgSeqNum, number)
            .Add(Tag.SenderCompID, Dialect.CompId)
            .Add(Tag.SendingTime, Now())
            .Echo(Tag.TargetCompID, client);
        foreach (var (tag, value) in moreHeader.Concat<(Tag, string?)>(body.Fields!))
        {
            whole.Echo(tag, value);
        }

        const char separator = FixMessage.Separator;
        var fields = whole.ToString();
        var message = $"8={version.BeginString()}{separator}9={fields.Length}{separator}{fields}";
        return $"{message}10={MessageFramer.Checksum(message)}{separator}";
    }

    private string Now() => version.Time(MessageBody.Timestamp(DateTimeOffset.UtcNow))!;

    private void Write(string message)
    {
        transport.Send(message);
        lastSent = Stopwatch.GetTimestamp();
    }
}
