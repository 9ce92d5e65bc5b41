namespace NomCloud.Functions.Storage;

internal static class TableNames
{
    public const string Trades = "trades";
    public const string Blotters = "blotters";
    public const string Cursors = "cursors";
    public const string Underlyings = "underlyings";
    public const string Docket = "docket";
    public const string Cases = "cases";
    public const string CaseIndex = "caseindex";
    public const string CustomerClaims = "customerclaims";
    public const string Notices = "notices";
    public const string Webhooks = "webhooks";
    public const string Corrections = "corrections";
    public const string Charges = "charges";
    public const string Officials = "officials";
    public const string DeadLetters = "deadletters";
}
