using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Cases;

namespace NomCloud.Functions.Claims;

/// <summary>Puts an appeal on its trades' records.</summary>
internal static class AppealedTrades
{
    public static (AppealLodged? Appeal, Reason? Bar) Lodge(AppealCase appeal, TradeRecord record) =>
        record.Lodge(appeal.Id, appeal.ReceivedAt, appeal.By!.SidesIn(record.Trade), appeal.Appeal.OfCaseId);

    /// <summary>
    /// The record with the appeal on it, if nothing bars that. It keeps the ruling from becoming final.
    /// </summary>
    public static TradeRecord Lodged(AppealCase appeal, TradeRecord record) =>
        Lodge(appeal, record).Appeal is { } lodged ? record.With(lodged) : record;
}
