using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using NomCloud.Functions.Appeals;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Clearing;
using NomCloud.Functions.DeadLetters;
using NomCloud.Functions.Evidence;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Halts;
using NomCloud.Functions.Http;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;
using NomCloud.Functions.Underlyings;

namespace NomCloud.Functions;

/// <summary>Everything that the functions need, wired the same way in Azure and on a laptop.</summary>
internal static class PostTrade
{
    public static IServiceCollection AddPostTrade(this IServiceCollection services, IConfiguration configuration)
    {
        var settings = new PostTradeSettings(configuration);
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(configuration);
        services.TryAddSingleton<StorageAccount>();
        return services
            .AddSingleton(settings)
            .AddSingleton(new Section6(RuleEdition.Of2015, settings.Calendar, settings.LimitStateBarsReview))
            .AddSingleton(provider => provider.GetRequiredService<StorageAccount>().Blobs)
            .AddSingleton<Outbound>()
            .AddPartners(configuration)
            .AddSingleton<Gate>().AddSingleton<KeyStore>().AddSingleton<Officials>()
            .AddSingleton<TradeStore>().AddSingleton<Blotters>().AddSingleton<MessageCursors>()
            .AddSingleton<DeadLetterStore>().AddSingleton<Intake>()
            .AddSingleton<IDeadLetterSource>(provider => provider.GetRequiredService<Intake>())
            .AddSingleton<UnderlyingNews>().AddSingleton<HaltWatch>().AddSingleton<IMarketListener, NewsListener>()
            .AddSingleton<TapeReader>().AddSingleton<QuoteEvidence>()
            .AddSingleton<Docket>().AddSingleton<Clerk>().AddSingleton<Sitting>().AddSingleton<Reminders>()
            .AddSingleton<Understudy>()
            .AddSingleton<Ledger>().AddSingleton<Announcer>().AddSingleton<Corrections>().AddSingleton<Charges>()
            .AddSingleton<Inbox>().AddSingleton<Webhooks>()
            .AddSingleton<ClaimIntake>().AddSingleton<ClaimedTrades>().AddSingleton<MissingTrades>()
            .AddSingleton<EarlierClaims>().AddSingleton<Revival>()
            .AddSingleton<ClaimHearing>().AddSingleton<CustomerClaims>().AddSingleton<ClaimReview>()
            .AddSingleton<CouncilHearing>();
    }
}
