using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Routes;

internal sealed class HealthRoutes(PostTradeSettings settings, Rulebook rulebook, TimeProvider clock)
{
    [Function(nameof(ShowHealth))]
    [Api(Callers.Public, "Show that the app is running, with its rule edition and its time.", Answer = typeof(Health))]
    public Task<IResult> ShowHealth(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "health")] HttpRequest request) =>
        Task.FromResult(ApiResults.Ok(new Health(settings.Exchange, rulebook.Edition.Name, clock.GetUtcNow())));
}
