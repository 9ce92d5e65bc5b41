using System.Globalization;
using System.Text;
using NomCloud.Files;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Clearing;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Routes;

/// <summary>Corrections name both parties, so they are for staff to pass to the clearing house.</summary>
internal sealed class ClearingRoutes(
    ApiAuthorizer authorizer, CorrectionStore corrections, ChargeStore charges, TradeStore trades)
{
    private static readonly (string Header, Func<CorrectionBatch, TradeCorrection, object?> Value)[] Columns =
    [
        ("trade_id", (_, each) => each.Trade.TradeId),
        ("revision", (_, each) => each.Revision),
        ("action", (_, each) => each.Price is null ? "bust" : each.PreviousPrice is null ? "reinstate" : "adjust"),
        ("corrected_at", (_, each) => EasternTime.Format(each.At)),
        ("executed_at", (_, each) => EasternTime.Format(each.Trade.At)),
        ("series", (_, each) => each.Trade.Series),
        ("quantity", (_, each) => each.Trade.Quantity),
        ("multiplier", (_, each) => each.Trade.Multiplier),
        ("original_price", (_, each) => each.Trade.Price),
        ("previous_price", (_, each) => each.PreviousPrice),
        ("price", (_, each) => each.Price),
        ("buyer", (_, each) => each.Trade.Buyer.Participant),
        ("buyer_order_id", (_, each) => each.Trade.Buyer.OrderId),
        ("seller", (_, each) => each.Trade.Seller.Participant),
        ("seller_order_id", (_, each) => each.Trade.Seller.OrderId),
        ("case_id", (batch, _) => batch.CaseId),
        ("buyer_clearing_firm", (_, each) => each.Trade.Buyer.ClearingFirm),
        ("buyer_clearing_account", (_, each) => each.Trade.Buyer.ClearingAccount),
        ("seller_clearing_firm", (_, each) => each.Trade.Seller.ClearingFirm),
        ("seller_clearing_account", (_, each) => each.Trade.Seller.ClearingAccount),
    ];

    [Function(nameof(ListCorrections))]
    [Api(
        Callers.Staff,
        "Read a day's clearing corrections as they are made.",
        Answer = typeof(LogPage<CorrectionBatch>),
        Query = ["date", "after", "limit"])]
    public Task<IResult> ListCorrections(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "clearing/corrections")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call => ApiResults.Ok(
            await call.PageAsync(corrections.ByDay, RowKey.Day(call.Date), numbered => numbered.Entry)));

    [Function(nameof(GetCorrectionsFile))]
    [Api(Callers.Staff, "Get the day's file of clearing corrections, as CSV.", Produces = "text/csv", Query = ["date"])]
    public Task<IResult> GetCorrectionsFile(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "clearing/corrections.csv")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var day = RowKey.Day(call.Date);
            var file = new StringBuilder(SafeCsv.Row(Columns.Select(column => column.Header)));
            var lines = corrections.ByDay.ReadAllAsync(day, call.Aborted)
                .SelectMany(batch => batch.Corrections.Select(correction => (batch, correction)));
            await foreach (var (batch, correction) in lines.OrderBy(line => line.correction.Revision))
            {
                file.Append(SafeCsv.Row(Columns.Select(
                    column => Convert.ToString(column.Value(batch, correction), CultureInfo.InvariantCulture))));
            }

            return Results.File(
                Encoding.UTF8.GetBytes(file.ToString()), "text/csv; charset=utf-8", $"corrections-{day}.csv");
        });

    [Function(nameof(ListCharges))]
    [Api(
        Callers.AnyKey,
        "Read appeal fees and passed-through charges: a party's own, or for staff all.",
        Answer = typeof(LogPage<Charge>),
        Query = ["after", "limit"])]
    public Task<IResult> ListCharges(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "charges")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call => ApiResults.Ok(
            await call.PageAsync(charges.Logs, ChargeStore.LogOf(call.Caller), numbered => numbered.Entry)));

    [Function(nameof(PassChargeThrough))]
    [Api(
        Callers.Staff,
        "Pass another market center's charge through to a participant.",
        Body = typeof(PassThroughRequest),
        Idempotent = true,
        Answer = typeof(Charge))]
    public Task<IResult> PassChargeThrough(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "charges")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<PassThroughRequest>();
            var party = RequestBody.Name(wanted.Party, "party");
            if (wanted.TradeId is { } id && !new Caller(Role.Participant, party)
                .MaySee((await trades.GetAsync(id.ToString(), call)).Trade))
            {
                throw Refuse.Invalid($"{party} is not a party to trade {id}.");
            }

            var charge = new Charge(
                RowKey.Digest(call.Caller.Name, call.IdempotencyKey, wanted.ToString()),
                ChargeKind.PassThrough,
                call.ReceivedAt,
                party,
                wanted.Amount > Price.Zero ? wanted.Amount : throw Refuse.Invalid("amount must be above zero."),
                CaseId: null,
                RequestBody.Name(wanted.Exchange, "exchange"),
                wanted.TradeId);
            await charges.AssessAsync(charge, CancellationToken.None);
            return ApiResults.Ok(charge);
        });
}
