using System.Diagnostics;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>
/// FIX's session rules for an acceptor: sequence numbers, gaps, resends and heartbeats. It does no I/O. Comments cite
/// the FIX session-level test cases by number.
/// </summary>
internal sealed class SessionProtocol(Logon logon, FixPort port, SessionStore store, SessionWriter writer)
{
    private const double HeartbeatsBeforeTest = 1.2;
    private const double HeartbeatsBeforeLogout = 2.4;

    /// <summary>How long a Logout that came past a gap waits for what is missing.</summary>
    private static readonly TimeSpan LogoutWait = TimeSpan.FromSeconds(2);

    private readonly WaitingMessages waiting = new();
    private readonly OnDisconnect onDisconnect = logon.OnDisconnect ?? port.OnDisconnect;
    private FixMessage? answeredLogon;
    private TimeSpan heartbeat;
    private long lastReceived = Stopwatch.GetTimestamp();
    private bool tested;
    private (long Through, long Expected, long At) resendAsked;
    private (long Number, long At)? logout;

    /// <summary>The client has logged out, and all that it sent before has come or has had its time.</summary>
    public bool IsLogoutDue => logout is var (number, at)
        && (store.NextExpected > number || Stopwatch.GetElapsedTime(at) > LogoutWait);

    /// <summary>The message whose turn it is to be <see cref="Process"/>ed, if it has come.</summary>
    public FixMessage? Next =>
        waiting.First(store.NextExpected) is { } first && first.Sequence == store.NextExpected ? first : null;

    /// <summary>Answers a Logon whose number is not too low.</summary>
    public void LogOn(Logon accepted)
    {
        if (accepted.Resets)
        {
            store.Reset();
            waiting.Clear();
            resendAsked = default;
        }

        heartbeat = TimeSpan.FromSeconds(accepted.HeartbeatSeconds);
        writer.Send(new MessageBody(MessageType.Logon)
            .Add(Tag.EncryptMethod, 0)
            .Add(Tag.HeartBtInt, accepted.HeartbeatSeconds)
            .Add(Tag.ResetSeqNumFlag, accepted.Resets ? "Y" : null));
        answeredLogon = accepted.Message;

        // A client that sends tag 789 waits for what it has missed, and sends no ResendRequest.
        var answer = store.NextToSend - 1;
        if (accepted.NextExpected is { } first && first < answer)
        {
            writer.Resend(Math.Max(first, 1), answer);
        }

        if (accepted.Message.Sequence == store.NextExpected)
        {
            store.NextExpected++;
        }
        else
        {
            waiting.Add(accepted.Message);
            AskForMissing();
        }
    }

    /// <summary>Does what a message calls for whatever its number, and leaves the rest for its turn.</summary>
    /// <exception cref="ProtocolException">The session cannot go on.</exception>
    public void Receive(FixMessage message)
    {
        if (IsGarbled(message))
        {
            return;
        }

        (lastReceived, tested) = (Stopwatch.GetTimestamp(), false);
        var number = CheckHeader(message);
        switch (message.Type)
        {
            case MessageType.SequenceReset when !message.IsYes(Tag.GapFillFlag):
                _ = IsRejected(message) || MoveTo(message);
                return;
            case MessageType.Logon when new Logon(message) is { Resets: true } again:
                LogOnAgain(again);
                return;
            case MessageType.ResendRequest when !(number < store.NextExpected && message.IsYes(Tag.PossDupFlag)):
                // Case 20: if this waited for a gap to be filled, each side could wait for the other.
                Resend(message);
                break;
            case MessageType.Logout when number >= store.NextExpected:
                logout ??= (number, Stopwatch.GetTimestamp());
                break;
        }

        if (number >= store.NextExpected)
        {
            waiting.Add(message);
        }
        else if (!message.IsYes(Tag.PossDupFlag))
        {
            throw new ProtocolException(store.TooLow(number));
        }
        else if (message[Tag.OrigSendingTime] is null && message.Type != MessageType.SequenceReset)
        {
            writer.Reject(message, MessageFault.Missing(Tag.OrigSendingTime));
        }
    }

    /// <summary>Counts the <see cref="Next"/> message, and answers it unless it is a request.</summary>
    /// <returns>Whether it is a sound request, which the caller must carry out or refuse.</returns>
    public bool Process(FixMessage message)
    {
        store.NextExpected++;
        if (IsRejected(message))
        {
            return false;
        }

        switch (message.Type)
        {
            case MessageType.TestRequest:
                writer.Send(new MessageBody(MessageType.Heartbeat).Echo(Tag.TestReqID, message[Tag.TestReqID]));
                break;
            case MessageType.SequenceReset:
                MoveTo(message);
                break;
            case MessageType.Logon when message != answeredLogon:
                writer.Reject(message, new(RejectReason.Other, null, "The session is already logged on."));
                break;
            case var type when MessageType.IsRequest(type) && port.Kind == PortKind.DropCopy:
                RejectBusiness(message, reason: 0, "A drop copy takes no requests.");
                break;
            case var type when MessageType.IsRequest(type):
                return true;
            case var type when !MessageType.IsAdministrative(type) && type != MessageType.BusinessMessageReject:
                RejectBusiness(message, reason: 3, "The exchange does not take this message type.");
                break;
        }

        return false;
    }

    /// <summary>
    /// Asks once for each gap, and again if a heartbeat interval passes with no progress, as when the resent message
    /// is garbled too.
    /// </summary>
    public void AskForMissing()
    {
        var expected = store.NextExpected;
        if (waiting.First(expected)?.Sequence is not { } first || first == expected)
        {
            return;
        }

        if (expected > resendAsked.Through
            || (expected == resendAsked.Expected && Stopwatch.GetElapsedTime(resendAsked.At) > heartbeat))
        {
            writer.Send(new MessageBody(MessageType.ResendRequest)
                .Add(Tag.BeginSeqNo, expected)
                .Add(Tag.EndSeqNo, writer.Version.ToTheEnd()));
            resendAsked = (first - 1, expected, Stopwatch.GetTimestamp());
        }
        else if (expected != resendAsked.Expected)
        {
            resendAsked = (resendAsked.Through, expected, Stopwatch.GetTimestamp());
        }
    }

    /// <summary>Sends a heartbeat or a test request when one is due.</summary>
    /// <param name="unreadInput">Bytes are waiting, so the delay is the gateway's and not the client's.</param>
    /// <returns>False once the client has been silent for too long.</returns>
    public bool KeepAlive(bool unreadInput)
    {
        var silence = unreadInput ? 0 : Stopwatch.GetElapsedTime(lastReceived) / heartbeat;
        if (silence >= HeartbeatsBeforeTest && !tested)
        {
            tested = true;
            writer.Send(new MessageBody(MessageType.TestRequest).Add(Tag.TestReqID, "TEST"));
        }
        else if (writer.Idle >= heartbeat && !tested)
        {
            writer.Send(new MessageBody(MessageType.Heartbeat));
        }

        return silence < HeartbeatsBeforeLogout;
    }

    /// <summary>
    /// Takes a message that comes after the gateway's own Logout. A request is left uncounted, so that the next
    /// session asks for it.
    /// </summary>
    /// <returns>Whether it is the client's answer.</returns>
    public bool ReceiveAfterLogout(FixMessage message)
    {
        if (message.Type is MessageType.Logout or MessageType.Heartbeat && message.Sequence == store.NextExpected)
        {
            store.NextExpected++;
        }

        return message.Type == MessageType.Logout;
    }

    private void LogOnAgain(Logon again)
    {
        var changed = (again.OnDisconnect ?? onDisconnect) != onDisconnect;
        var fault = again.Fault(port) ?? (changed ? "Tag 8013 cannot change in a session." : null);
        LogOn(fault is null ? again : throw new ProtocolException(fault));
    }

    // Cases 2d and 3c. A message with a whole header, or one that is already a resend, is rejected and counted
    // instead: its checksum is right, so asking for it again would only bring the same bytes.
    private static bool IsGarbled(FixMessage message) =>
        message.HasUnreadableField
        && (message.Sequence is null
            || (!message.IsYes(Tag.PossDupFlag) && DataDictionary.Header.Required.Any(tag => message[tag] is null)));

    /// <returns>The message's number.</returns>
    private long CheckHeader(FixMessage message)
    {
        if (message[Tag.BeginString] != writer.Version.BeginString())
        {
            throw new ProtocolException($"Incorrect BeginString: this session is {writer.Version.BeginString()}.");
        }

        var number = message.Sequence ?? throw new ProtocolException("Tag 34 is missing, or is not a number.");
        MessageFault? fault =
            message[Tag.SenderCompID] is { Length: > 0 } sender && sender != port.SenderCompId
                ? new(RejectReason.CompIdProblem, Tag.SenderCompID, "Tag 49 is not that of the Logon.")
            : message[Tag.TargetCompID] is { Length: > 0 } and not Dialect.CompId
                ? new(RejectReason.CompIdProblem, Tag.TargetCompID, $"Tag 56 must be {Dialect.CompId}.")
            : Logon.TimeFault(message) is { } late ? new(RejectReason.SendingTimeProblem, Tag.SendingTime, late)
            : message.IsYes(Tag.PossDupFlag) && message.Time(Tag.OrigSendingTime) > message.Time(Tag.SendingTime)
                ? new(RejectReason.SendingTimeProblem, Tag.OrigSendingTime, "Tag 122 is later than tag 52.")
            : null;
        if (fault is null)
        {
            return number;
        }

        // Cases 2f, 2k and 2o: reject, count, and log out.
        writer.Reject(message, fault);
        store.NextExpected += number == store.NextExpected ? 1 : 0;
        throw new ProtocolException(fault.Text);
    }

    private bool IsRejected(FixMessage message)
    {
        if (MessageChecks.FaultOf(message, port.IsNom) is not { } fault)
        {
            return false;
        }

        writer.Reject(message, fault);
        return true;
    }

    // Cases 10 and 11.
    private bool MoveTo(FixMessage reset)
    {
        var number = reset.Number(Tag.NewSeqNo)!.Value;
        if (number < store.NextExpected)
        {
            writer.Reject(reset, MessageFault.OutOfRange(Tag.NewSeqNo, $"at least {store.NextExpected}"));
            return false;
        }

        store.NextExpected = number;
        return true;
    }

    // One that lacks a number is rejected in its turn.
    private void Resend(FixMessage request)
    {
        if (request.Number(Tag.BeginSeqNo) is not { } first || request.Number(Tag.EndSeqNo) is not { } end)
        {
            return;
        }

        var last = store.NextToSend - 1;
        last = end == 0 || end == writer.Version.ToTheEnd() ? last : Math.Min(end, last);
        if (first > last)
        {
            writer.Reject(request, MessageFault.OutOfRange(Tag.BeginSeqNo, $"at most {last}"));
        }
        else
        {
            writer.Resend(Math.Max(first, 1), last);
        }
    }

    private void RejectBusiness(FixMessage message, int reason, string text) => writer.Send(
        new MessageBody(MessageType.BusinessMessageReject)
            .Add(Tag.RefSeqNum, message.Sequence)
            .Add(Tag.RefMsgType, message.Type)
            .Add(Tag.BusinessRejectReason, reason)
            .Add(Tag.Text, text),
        message);
}
