using System.Globalization;

namespace NomCloud.Engine.Fix.Messages;

internal enum FixVersion
{
    Fix40 = 0,
    Fix41 = 1,
    Fix42 = 2,
    Fix44 = 4,
}

/// <summary>Where the earlier versions say a thing otherwise than FIX 4.4.</summary>
internal static class FixVersions
{
    private const int LastSessionRejectReasonOf42 = 11;

    private static readonly string[] BeginStrings = ["FIX.4.0", "FIX.4.1", "FIX.4.2", "FIX.4.3", "FIX.4.4"];

    public static string BeginString(this FixVersion version) => BeginStrings[(int)version];

    public static FixVersion? Parse(string? beginString) =>
        Enum.GetValues<FixVersion>().Cast<FixVersion?>().FirstOrDefault(known => known?.BeginString() == beginString);

    /// <summary>The EndSeqNo that asks for everything from the BeginSeqNo on.</summary>
    public static int ToTheEnd(this FixVersion version) => version < FixVersion.Fix42 ? 999_999 : 0;

    /// <summary>Milliseconds came with 4.2.</summary>
    public static string? Time(this FixVersion version, string? timestamp) =>
        version < FixVersion.Fix42 ? timestamp?.Split('.')[0] : timestamp;

    /// <summary>Changes a body in FIX 4.4's spelling to this version's.</summary>
    public static MessageBody Respell(this FixVersion version, MessageBody body)
    {
        if (version == FixVersion.Fix44)
        {
            return body;
        }

        body.Add(Tag.MaturityDay, body[Tag.MaturityDate]?[6..]);
        body.Set(Tag.TransactTime, version.Time(body[Tag.TransactTime]));
        return body.Type switch
        {
            MessageType.ExecutionReport => RespellExecution(body),
            MessageType.OrderCancelReject when body[Tag.CxlRejReason] == "6" => body.Set(Tag.CxlRejReason, "2"),
            MessageType.Reject or MessageType.BusinessMessageReject when version < FixVersion.Fix42 =>
                new MessageBody(MessageType.Reject)
                    .Add(Tag.RefSeqNum, body[Tag.RefSeqNum])
                    .Add(Tag.Text, body[Tag.Text]),
            MessageType.Reject when body[Tag.SessionRejectReason] is { } reason
                && int.Parse(reason, CultureInfo.InvariantCulture) > LastSessionRejectReasonOf42 =>
                body.Remove(Tag.SessionRejectReason),
            _ => body,
        };
    }

    // With no execution type for a trade, a bust or a correction, they repeat the status and say which in tag 20.
    private static MessageBody RespellExecution(MessageBody body)
    {
        var (type, status) = (body[Tag.ExecType], body[Tag.OrdStatus]);
        body.Add(Tag.ExecTransType, type switch
        {
            ExecType.TradeCancel => "1",
            ExecType.TradeCorrect => "2",
            ExecType.DoneForDay => "3",
            _ => "0",
        });
        return type is ExecType.Trade or ExecType.TradeCancel or ExecType.TradeCorrect ? body.Set(Tag.ExecType, status)
            : (type, status) is (ExecType.Replaced, ExecType.New) ? body.Set(Tag.OrdStatus, ExecType.Replaced)
            : body;
    }
}
