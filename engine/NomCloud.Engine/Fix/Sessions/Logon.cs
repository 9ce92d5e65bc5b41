using System.Globalization;
using NomCloud.Contracts;
using NomCloud.Engine.Access;
using NomCloud.Engine.Fix.Messages;
using QuickFix.Fields;
using Message = QuickFix.Message;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>
/// A connection's first message. It is judged before any session sees it, because the session layer would let a
/// stranger's logon reset a participant's sequence numbers.
/// </summary>
internal sealed class Logon
{
    private const int LongestHeartbeat = 3_600;

    private readonly Fields header;
    private readonly Fields body;

    /// <exception cref="ProtocolException">It is not a FIX message.</exception>
    public Logon(string text)
    {
        try
        {
            var message = new Message(text, validate: true);
            (Text, header, body) = (text, new Fields(message.Header), new Fields(message));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new ProtocolException("The first message is garbled: its length, its checksum or a tag is wrong.");
        }
    }

    public string Text { get; }

    public string BeginString => header.Text(Tags.BeginString) ?? "";

    public string Participant => header.Text(Tags.SenderCompID) ?? "";

    public string Key => body.Text(Tags.Password) ?? "";

    public OnDisconnect OnDisconnect => body.Optional(Dialect.CancelOnDisconnect) ?? OnDisconnect.Keep;

    /// <summary>A Logout that belongs to no session, and so moves no sequence number.</summary>
    public static string Refusal(Logon? logon, string why)
    {
        var report = new Report(MsgType.LOGOUT).Add(Tags.Text, why);
        var logout = Report.ToMessage(report.ToString(), Dialect.Fix44);
        var beginString = logon?.BeginString == Dialect.Fix42 ? Dialect.Fix42 : Dialect.Fix44;
        logout.Header.SetField(new BeginString(beginString));
        logout.Header.SetField(new SenderCompID(Dialect.CompId));
        logout.Header.SetField(new TargetCompID(Caller.IsName(logon?.Participant) ? logon!.Participant : "UNKNOWN"));
        logout.Header.SetField(new MsgSeqNum(1));
        logout.Header.SetField(new SendingTime(DateTime.UtcNow));
        return logout.ConstructString();
    }

    /// <exception cref="ProtocolException">The logon is refused.</exception>
    public async Task<Caller> AdmitAsync(KeyCache keys, CancellationToken ct)
    {
        if (Fault() is { } fault)
        {
            throw new ProtocolException(fault);
        }

        return await keys.FindAsync(Key, ct) switch
        {
            null => throw new ProtocolException("The key in tag 554 is unknown or revoked."),
            { Role: not (Role.Participant or Role.Partner) } =>
                throw new ProtocolException("Only the key of a participant or a partner exchange may log on."),
            var caller when caller.Name != Participant =>
                throw new ProtocolException("Tag 49 must be the participant that holds the key."),
            var caller => caller,
        };
    }

    private string? Fault() =>
        header.Text(Tags.MsgType) != MsgType.LOGON ? "The first message must be a Logon."
        : BeginString is not (Dialect.Fix42 or Dialect.Fix44) ? $"Tag 8 must be {Dialect.Fix42} or {Dialect.Fix44}."
        : header.Text(Tags.TargetCompID) != Dialect.CompId ? $"Tag 56 must be {Dialect.CompId}."
        : Key.Length == 0 ? "Tag 554 must hold the participant's key."
        : !int.TryParse(body.Text(Tags.HeartBtInt), CultureInfo.InvariantCulture, out var seconds)
            || seconds is < 1 or > LongestHeartbeat ? $"Tag 108 must be from 1 to {LongestHeartbeat} seconds."
        : Dialect.CancelOnDisconnect.ValueOf(body.Text(Dialect.CancelOnDisconnectTag) ?? "N") is null
            ? $"Tag {Dialect.CancelOnDisconnectTag} must be one of {Dialect.CancelOnDisconnect.Choices}."
        : null;
}
