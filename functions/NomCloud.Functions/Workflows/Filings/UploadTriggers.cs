using Microsoft.DurableTask.Client;
using NomCloud.Files;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Workflows.Filings;

/// <summary>A filing whose trades are listed in a CSV, TSV or xlsx file, sent as the body.</summary>
internal sealed class UploadTriggers(ApiAuthorizer authorizer, ClaimIntake intake, PostTradeSettings settings)
{
    private const string AnyFile = "application/octet-stream";

    [Function(nameof(UploadFiling))]
    [Api(
        Callers.Parties,
        "File the trades listed in a CSV, TSV or xlsx file.",
        Consumes = AnyFile,
        Answer = typeof(CaseView),
        Idempotent = true,
        Status = 202,
        Query = ["kind"])]
    public Task<IResult> UploadFiling(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "filings/upload")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var kind = call.Text("kind") is not { } text ? (ReviewKind?)null
                : text.All(char.IsAsciiLetter) && Enum.TryParse<ReviewKind>(text, ignoreCase: true, out var named)
                    ? named
                : throw ClaimRequests.UnknownKind();
            return call.Accepted(
                await intake.OpenAsync(call, new ClaimRequest(await ReadAsync(request), Kind: kind), durable),
                settings);
        });

    [Function(nameof(ReadTradeIds))]
    [Api(
        Callers.AnyKey,
        "Read the trade ids out of such a file, to preview or file them. Nothing is stored.",
        Consumes = AnyFile,
        Answer = typeof(Page<TradeId>))]
    public Task<IResult> ReadTradeIds(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "filings/trade-ids")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async _ => ApiResults.Ok(new Page<TradeId>(await ReadAsync(request), null)));

    private static Task<IReadOnlyList<TradeId>> ReadAsync(HttpRequest request) =>
        BodyBytes.ReadFileAsync(request, file => TradeIdFile.Read(file, ClaimRequest.MostTrades));
}
