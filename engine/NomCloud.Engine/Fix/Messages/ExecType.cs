namespace NomCloud.Engine.Fix.Messages;

/// <summary>The values of tag 150. Tag 39 gives the digits the same meanings.</summary>
internal static class ExecType
{
    public const string New = "0";
    public const string PartlyFilled = "1";
    public const string Filled = "2";
    public const string DoneForDay = "3";
    public const string Cancelled = "4";
    public const string Replaced = "5";
    public const string PendingCancel = "6";
    public const string Rejected = "8";
    public const string Restated = "D";
    public const string Trade = "F";
    public const string TradeCorrect = "G";
    public const string TradeCancel = "H";
}
