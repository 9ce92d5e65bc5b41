using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>What a Logon asks for. Read its values only once it has no <see cref="Fault"/>.</summary>
internal sealed class Logon(FixMessage message)
{
    private const int LongestHeartbeat = 3_600;

    private static readonly TimeSpan ClockTolerance = TimeSpan.FromMinutes(2);

    public FixMessage Message => message;

    public string SenderCompId => message[Tag.SenderCompID] ?? "";

    public string Key => message[Tag.Password] ?? "";

    public FixVersion? Version => FixVersions.Parse(message[Tag.BeginString]);

    public bool Resets => message.IsYes(Tag.ResetSeqNumFlag);

    /// <summary>The number of the first message that the client has not had, if it says and does not reset.</summary>
    public long? NextExpected => Resets ? null : message.Number(Tag.NextExpectedMsgSeqNum);

    public long HeartbeatSeconds => message.Number(Tag.HeartBtInt) ?? 0;

    public OnDisconnect? OnDisconnect => Dialect.CancelOnDisconnect.ValueOf(message[Tag.CancelOnDisconnect]);

    /// <summary>For any message. It goes by the wall clock, even when the exchange's clock has been moved.</summary>
    public static string? TimeFault(FixMessage message) =>
        (DateTimeOffset.UtcNow - message.Time(Tag.SendingTime))?.Duration() > ClockTolerance
            ? "Tag 52 must be a UTC time within two minutes of ours."
            : null;

    /// <summary>Why the message is not addressed to a session of the port, or null.</summary>
    public string? AddressFault(FixPort port) =>
        message.Type != MessageType.Logon ? "The first message must be a Logon."
        : Version is not { } version || !port.Speaks(version) ? "Tag 8 must be "
            + $"{string.Join(" or ", Enum.GetValues<FixVersion>().Where(port.Speaks).Select(FixVersions.BeginString))}."
        : message[Tag.TargetCompID] != Dialect.CompId ? $"Tag 56 must be {Dialect.CompId}."
        : null;

    /// <summary>Why its numbers cannot continue the stored session, or null.</summary>
    public string? SequenceFault(SessionStore store)
    {
        const string startAgain = "Send tag 141=Y to start again from 1.";
        return Resets ? null
            : message.Sequence < store.NextExpected ? $"{store.TooLow(message.Sequence!.Value)}. {startAgain}"
            : NextExpected > store.NextToSend ? $"Tag 789 is too high: our next is {store.NextToSend}. {startAgain}"
            : null;
    }

    /// <summary>Why its terms are refused, or null.</summary>
    public string? Fault(FixPort port) => MessageChecks.FaultOf(message, port.IsNom)?.Text ?? TimeFault(message) ?? (
        message.Sequence == 0 ? "Tag 34 starts from 1."
        : HeartbeatSeconds is < 1 or > LongestHeartbeat ? $"Tag 108 must be from 1 to {LongestHeartbeat} seconds."
        : message[Tag.EncryptMethod] is not "0" and var method && (method is not null || port.IsNom)
            ? "Tag 98 must be 0."
        : message[Tag.CancelOnDisconnect] is not null && OnDisconnect is null
            ? $"Tag 8013 must be one of {Dialect.CancelOnDisconnect.Choices}."
        : port.Kind == PortKind.DropCopy && OnDisconnect > Messages.OnDisconnect.Keep
            ? "Tag 8013 must be N: a drop copy has no orders."
        : message[Tag.NewPassword] is not null ? "Tag 925 is not supported: only an operator issues keys."
        : message.IsYes(Tag.TestMessageIndicator) ? "Tag 464 must be N: every order here is a real one."
        : null);
}
