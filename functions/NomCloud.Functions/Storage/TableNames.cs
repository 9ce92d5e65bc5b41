namespace NomCloud.Functions.Storage;

internal static class TableNames
{
    public const string Trades = "trades";
    public const string Blotters = "blotters";
    public const string Cursors = "cursors";
    public const string Underlyings = "underlyings";
    public const string OpenCases = "docket";
    public const string Cases = "cases";
    public const string CaseIndex = "caseindex";
    public const string CustomerClaims = "customerclaims";
    public const string Notices = "notices";
    public const string Webhooks = "webhooks";
    public const string Corrections = "corrections";
    public const string Charges = "charges";
    public const string Officials = "officials";
    public const string DeadLetters = "deadletters";
    public const string TradeTimes = "tradetimes";
    public const string AwaitedTrades = "awaitedtrades";
    public const string Calendar = "calendar";
    public const string MarketEvents = "marketevents";
    public const string MarketWatch = "marketwatch";
    public const string Linkage = "linkage";
    public const string Routes = "routes";
    public const string Partners = "partners";
    public const string PartnerParts = "partnerparts";
    public const string Sessions = "sessions";
}
