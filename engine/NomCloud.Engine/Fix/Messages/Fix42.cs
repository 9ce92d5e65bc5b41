using QuickFix.Fields;
using Message = QuickFix.Message;

namespace NomCloud.Engine.Fix.Messages;

/// <summary>Where FIX 4.2 says a thing otherwise than 4.4.</summary>
internal static class Fix42
{
    public static void Respell(Message message)
    {
        if (message.IsSetField(Tags.MaturityDate))
        {
            Set(message, Tags.MaturityDay, message.GetString(Tags.MaturityDate)[6..]);
        }

        if (message.IsSetField(Tags.CxlRejReason) && message.GetInt(Tags.CxlRejReason) > CxlRejReason.ALREADY_PENDING)
        {
            message.SetField(new CxlRejReason(CxlRejReason.BROKER_OPTION));
        }

        if (message.IsSetField(Tags.ExecType))
        {
            RespellExecution(message, message.GetChar(Tags.ExecType));
        }
    }

    // 4.2 has no execution types for a trade, a bust or a correction. It repeats the status, and says which in tag 20.
    private static void RespellExecution(Message message, char type)
    {
        message.SetField(new ExecTransType(type switch
        {
            ExecType.TRADE_CANCEL => ExecTransType.CANCEL,
            ExecType.TRADE_CORRECT => ExecTransType.CORRECT,
            _ => ExecTransType.NEW,
        }));
        if (type is ExecType.TRADE or ExecType.TRADE_CANCEL or ExecType.TRADE_CORRECT)
        {
            Set(message, Tags.ExecType, message.GetString(Tags.OrdStatus));
        }
        else if (type == ExecType.REPLACED && message.GetChar(Tags.OrdStatus) == OrdStatus.NEW)
        {
            message.SetField(new OrdStatus(OrdStatus.REPLACED));
        }
    }

    private static void Set(Message message, int tag, string value) => message.SetField(new StringField(tag, value));
}
