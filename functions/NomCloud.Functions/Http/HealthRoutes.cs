namespace NomCloud.Functions.Http;

/// <param name="Now">The exchange's clock.</param>
internal sealed record Health(string Exchange, string Edition, DateTimeOffset Now);

internal sealed class HealthRoutes(PostTradeSettings settings, Section6 rules, TimeProvider clock)
{
    [Function(nameof(ShowHealth))]
    [Api(Callers.Public, "Show that the app is running, with its rule edition and its time.", Answer = typeof(Health))]
    public Task<IResult> ShowHealth(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "health")] HttpRequest request) =>
        Task.FromResult(Answers.Ok(new Health(settings.Exchange, rules.Edition.Name, clock.GetUtcNow())));
}
