namespace NomCloud.Engine.Fix.Messages;

/// <summary>The values of tag 35.</summary>
internal static class MessageType
{
    public const string Heartbeat = "0";
    public const string TestRequest = "1";
    public const string ResendRequest = "2";
    public const string Reject = "3";
    public const string SequenceReset = "4";
    public const string Logout = "5";
    public const string Logon = "A";
    public const string ExecutionReport = "8";
    public const string OrderCancelReject = "9";
    public const string NewOrderSingle = "D";
    public const string OrderCancelRequest = "F";
    public const string OrderCancelReplaceRequest = "G";
    public const string BusinessMessageReject = "j";
    public const string OrderMassCancelRequest = "q";
    public const string OrderMassCancelReport = "r";

    public static bool IsAdministrative(string type) =>
        type is Heartbeat or TestRequest or ResendRequest or Reject or SequenceReset or Logout or Logon;

    public static bool IsRequest(string type) =>
        type is NewOrderSingle or OrderCancelRequest or OrderCancelReplaceRequest or OrderMassCancelRequest;

    /// <summary>Whether FIX up to 4.4 has such a type. Those that start with U are private ones.</summary>
    public static bool Exists(string type) => type switch
    {
        [var only] => char.IsAsciiLetterOrDigit(only) && only is not ('I' or 'O' or 'U'),
        ['A', >= 'A' and <= 'Z'] or ['B', >= 'A' and <= 'H'] or ['U', ..] => true,
        _ => false,
    };
}
