using System.Globalization;
using System.Text;
using NomCloud.Files;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Desk;

/// <summary>
/// Trades as CSV. Each row is made from the caller's own view of the trade, so it holds no more than that.
/// </summary>
internal sealed class ExportRoutes(
    ApiAuthorizer authorizer, CaseStore cases, TradeStore trades, BlotterStore blotters, Rulebook rulebook)
{
    private const string Csv = "text/csv";
    private const int MostTrades = 250_000;
    private const int TradesAtOnce = 2000;

    private static readonly (string Name, Func<TradeView, RulingView?, object?> Value)[] Columns =
    [
        ("trade_id", (trade, _) => trade.TradeId),
        ("time", (trade, _) => trade.At),
        ("series", (trade, _) => trade.Series),
        ("quantity", (trade, _) => trade.Quantity),
        ("price", (trade, _) => trade.OriginalPrice),
        ("buyer", (trade, _) => trade.Buyer?.Participant),
        ("buyer_capacity", (trade, _) => trade.Buyer?.Capacity),
        ("buyer_order_id", (trade, _) => trade.Buyer?.OrderId),
        ("seller", (trade, _) => trade.Seller?.Participant),
        ("seller_capacity", (trade, _) => trade.Seller?.Capacity),
        ("seller_order_id", (trade, _) => trade.Seller?.OrderId),
        ("status", (trade, _) => trade.Status),
        ("clears_at", (trade, _) => trade.Status == TradeStatus.Nullified ? null : trade.Price),
        ("final", (trade, _) => trade.Final),
        ("case_id", (_, ruling) => ruling?.CaseId),
        ("heard_as", (_, ruling) => ruling?.Kind),
        ("outcome", (_, ruling) => ruling?.Outcome),
        ("theoretical_price", (_, ruling) => ruling?.TheoreticalPrice),
        ("reasons", (_, ruling) => ruling is null ? null : string.Join(" ", ruling.Reasons)),
    ];

    [Function(nameof(ExportTrades))]
    [Api(
        Callers.AnyKey,
        "Get a day's trades as CSV: a party's own. Staff name a participant or an underlying.",
        Produces = Csv,
        Query = ["date", "root", "participant", "underlying"])]
    public Task<IResult> ExportTrades(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "desk/trades.csv")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var ids = await OfDay(call).Take(MostTrades + 1).ToListAsync(call.Aborted);
            return ids.Count > MostTrades
                ? throw Refuse.TooLarge($"An export may have {MostTrades:N0} trades. Export one root at a time.")
                : await WriteAsync(call, ids, caseId: null);
        });

    [Function(nameof(ExportCase))]
    [Api(Callers.AnyKey, "Get a case's trades and its rulings on them as CSV.", Produces = Csv)]
    public Task<IResult> ExportCase(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "desk/cases/{id}/trades.csv")] HttpRequest request,
        string id) =>
        authorizer.AuthorizeAsync(request, async call =>
            await WriteAsync(call, await cases.TradesAsync(await cases.GetAsync(id, call), call.Aborted), id));

    // With the case's own ruling, or else the one in effect, or else the latest.
    private static string Row(TradeView trade, string? caseId)
    {
        var ruling = caseId is null
            ? trade.Rulings.MaxBy(each => (each.Operative, each.Number))
            : trade.Rulings.LastOrDefault(each => each.CaseId == caseId);
        return SafeCsv.Row(Columns.Select(column => Cell(column.Value(trade, ruling))));
    }

    private static string? Cell(object? value) => value switch
    {
        DateTimeOffset at => EasternTime.Format(at),
        Enum choice => choice.Name(),
        bool flag => flag ? "true" : "false",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private IAsyncEnumerable<TradeId> OfDay(ApiRequest call)
    {
        if ((call.Caller.IsStaff() ? call.Text("participant") : call.Caller.Name) is { } party)
        {
            var (from, to) =
                (EasternTime.At(call.Date, TimeOnly.MinValue), EasternTime.At(call.Date, TimeOnly.MaxValue));
            var root = call.Text("root")?.ToUpperInvariant();
            return blotters.ListAsync(RequestBody.Name(party, "participant"), root, from, to, call.Aborted)
                .Select(line => line.TradeId).Reverse();
        }

        return call.Text("underlying")?.ToUpperInvariant() is { } underlying && UnderlyingSymbol.IsValid(underlying)
            ? trades.ListAsync(new TradeId(underlying, call.Date, 0), call.Aborted)
                .Select(row => row.Value.Trade.TradeId)
            : throw Refuse.Invalid($"Name a participant, or an underlying of {UnderlyingSymbol.Form}.");
    }

    // The file is whole before its first byte is sent, so that a failure is an error and never a short export.
    private async Task<IResult> WriteAsync(ApiRequest call, IEnumerable<TradeId> ids, string? caseId)
    {
        var (file, rules) = (new MemoryStream(), await rulebook.CurrentAsync(call.Aborted));

        // Without the byte-order mark a spreadsheet garbles the section signs.
        file.Write(Encoding.UTF8.Preamble);
        file.Write(Encoding.UTF8.GetBytes(SafeCsv.Row(Columns.Select(column => column.Name))));
        foreach (var some in ids.Chunk(TradesAtOnce))
        {
            var rows = await trades.LoadAsync(some, call.Aborted);
            foreach (var row in rows.Where(row => call.Caller.MaySee(row.Value.Trade)))
            {
                file.Write(Encoding.UTF8.GetBytes(Row(row.Value.ViewFor(call, rules), caseId)));
            }
        }

        file.Position = 0;
        return Results.Stream(file, $"{Csv}; charset=utf-8");
    }
}
