using NomCloud.Functions.Http;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Desk.Market;

/// <summary>The engines as the desk sees them. A browser talks only to the Function App.</summary>
internal sealed class MarketRoutes(
    ApiAuthorizer authorizer, EngineClient client, PostTradeSettings settings, Rulebook rulebook)
{
    [Function(nameof(ShowMarket))]
    [Api(
        Callers.Staff,
        "Show each engine's classes, halts, imbalances and locked-out Market Makers.",
        Answer = typeof(Page<EngineAnswer<EngineOverview>>))]
    public Task<IResult> ShowMarket(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "desk/engines")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var engines = await EnginesAsync(call);
            return ApiResults.Ok(
                new Page<EngineAnswer<EngineOverview>>(await engines.AskAllAsync<EngineOverview>("overview"), null));
        });

    [Function(nameof(ListClassSeries))]
    [Api(
        Callers.Staff,
        "List a class's series, those that are not open first, with the reasons.",
        Answer = typeof(Page<SeriesStanding>),
        Query = ["after", "limit"])]
    public Task<IResult> ListClassSeries(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "desk/engines/{engine}/classes/{underlying}")]
        HttpRequest request,
        string engine,
        string underlying) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var engines = await EnginesAsync(call);
            var symbol = UnderlyingSymbol.IsValid(underlying)
                ? Uri.EscapeDataString(underlying)
                : throw Refuse.NotFound($"class '{underlying}'");
            var series = await engines.AskAsync<List<SeriesStanding>>(engine, $"quotes/{symbol}");
            var why = (await engines.AskAsync<UnopenedSeries>(engine, $"overview/{symbol}")).NotOpen
                .ToDictionary(each => each.Series, each => each.Reasons);
            return ApiResults.Ok(call.Page(series
                .Select(each => each with { Reasons = why.GetValueOrDefault(each.Series, []) })
                .OrderBy(each => each.Reasons.Count == 0).ThenBy(each => each.Series.ToString(), StringComparer.Ordinal)
                .ToList()));
        });

    [Function(nameof(ReenterMarketMaker))]
    [Api(
        Callers.Staff,
        "Let a participant re-enter, as exchange staff, after a kill switch or a lockout under §18(c)(2)(F).",
        Body = typeof(ReentryRequest),
        Answer = typeof(ReentryRequest))]
    public Task<IResult> ReenterMarketMaker(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "desk/engines/{engine}/reentries")]
        HttpRequest request,
        string engine) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<ReentryRequest>();
            var participant = RequestBody.Name(wanted.Participant, "participant");
            var engines = await EnginesAsync(call);
            await engines.CommandAsync(
                engine, new { Type = "reentry", participant, wanted.Underlying, ByStaff = true });
            return ApiResults.Ok(wanted);
        });

    [Function(nameof(UseKillSwitch))]
    [Api(
        Callers.Staff | Callers.Participant,
        "Cancel a participant's orders and quotes on every engine, and block it until staff allow re-entry.",
        Body = typeof(KillSwitchRequest),
        Answer = typeof(KillSwitchRequest))]
    public Task<IResult> UseKillSwitch(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "desk/kill-switch")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<KillSwitchRequest>();
            var participant = RequestBody.Name(wanted.Participant, "participant");
            if (call.Caller.Role == Role.Participant && call.Caller.Name != participant)
            {
                throw Refuse.Forbidden("A participant may use only its own kill switch.");
            }

            var engines = await EnginesAsync(call);
            var sent = client.Names
                .Select(engine => engines.CommandAsync(engine, new { Type = "killSwitch", participant }))
                .ToList();

            // Every engine gets the command, whichever of the others fails. A failure is then the answer.
            await Task.WhenAll(sent);
            return sent.Count > 0 ? ApiResults.Ok(wanted) : throw Refuse.NotFound("engine in NomCloud:Engines");
        });

    [Function(nameof(ListOwnLockouts))]
    [Api(
        Callers.Participant,
        "List what blocks the caller on each engine: a kill switch, or a Market Maker's lockouts.",
        Answer = typeof(Page<EngineAnswer<List<LockedOutMaker>>>))]
    public Task<IResult> ListOwnLockouts(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "desk/lockouts")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var answers = await (await EnginesAsync(call)).AskAllAsync<List<LockedOutMaker>>("lockouts");
            return ApiResults.Ok(new Page<EngineAnswer<List<LockedOutMaker>>>(answers, null));
        });

    [Function(nameof(ShowPublishedSettings))]
    [Api(Callers.Public, "Show the settings that the exchange publishes.", Answer = typeof(PublishedSettings))]
    public async Task<IResult> ShowPublishedSettings(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "desk/settings")] HttpRequest request)
    {
        var engines = new CallersEngines(client, key: null, request.HttpContext.RequestAborted);
        var classes = await engines.AskAllAsync<PublishedSettings.ByClass>("settings");
        return ApiResults.Ok(
            new PublishedSettings(
                rulebook.Edition.Name, settings.LimitStateBarsReview, settings.ConfirmRulings, classes));
    }

    private async Task<CallersEngines> EnginesAsync(ApiRequest call) =>
        new(client, await authorizer.KeyOfAsync(call.Request), call.Aborted);
}
