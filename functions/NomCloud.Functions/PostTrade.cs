using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Intake;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Clearing;
using NomCloud.Functions.Records.DeadLetters;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Records.MarketEvents;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Records.Underlyings;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Timers;
using NomCloud.Functions.Workflows.Agreements;
using NomCloud.Functions.Workflows.Appeals;
using NomCloud.Functions.Workflows.Halts;
using NomCloud.Functions.Workflows.Linkage;
using NomCloud.Functions.Workflows.MarketEvents;

namespace NomCloud.Functions;

/// <summary>Everything that the functions need, wired the same way in Azure and on a laptop.</summary>
internal static class PostTrade
{
    public static IServiceCollection AddPostTrade(this IServiceCollection services, IConfiguration configuration)
    {
        var settings = new PostTradeSettings(configuration);
        services.TryAddSingleton<TimeProvider>(new OffsetClock(settings.ClockOffset));
        services.TryAddSingleton(configuration);
        services.TryAddSingleton<StorageAccount>();
        return services
            .AddSingleton(settings).AddSingleton(new PartnerSettings(configuration))
            .AddSingleton(provider => provider.GetRequiredService<StorageAccount>().Blobs).AddSingleton<QueueSender>()
            .AddRecords()
            .AddSingleton<ApiAuthorizer>()
            .AddSingleton<PartnerDirectory>().AddSingleton<PartnerSender>().AddSingleton<MessageParts>()
            .AddSingleton<PartnerContacts>().AddSingleton<UnusableMessages>()
            .AddSingleton<IPartnerListener, UnusableMessages>()
            .AddSingleton<EngineClient>().AddSingleton<IDeadLetterSource, PartnerQueueReader>()
            .AddSingleton<CaseLauncher>().AddSingleton<CaseRequests>().AddSingleton<CaseSteps>()
            .AddSingleton<Reminders>()
            .AddSingleton<RulingWriter>().AddSingleton<Announcer>()
            .AddClaims()
            .AddWorkflows()
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<JobRunner>(provider, TimeProvider.System))
            .AddSingleton<MessageWriter>().AddSingleton<TradeIntake>().AddSingleton<IMarketListener, NewsListener>()
            .AddSingleton<IDeadLetterSource>(provider => provider.GetRequiredService<TradeIntake>());
    }

    private static IServiceCollection AddRecords(this IServiceCollection services) => services
        .AddSingleton<Rulebook>().AddSingleton<KeyStore>().AddSingleton<OfficialStore>()
        .AddSingleton<TradeStore>().AddSingleton<TradeTimes>().AddSingleton<BlotterStore>().AddSingleton<CursorStore>()
        .AddSingleton<CaseStore>().AddSingleton<CaseIds>().AddSingleton<AwaitedTradeStore>()
        .AddSingleton<CustomerClaimStore>()
        .AddSingleton<Inbox>().AddSingleton<WebhookStore>().AddSingleton<CorrectionStore>().AddSingleton<ChargeStore>()
        .AddSingleton<NewsStore>().AddSingleton<EventStore>().AddSingleton<WatchStore>().AddSingleton<AwayTradeStore>()
        .AddSingleton<TapeReader>().AddSingleton<QuoteEvidence>().AddSingleton<Screening>()
        .AddSingleton<DeadLetterStore>();

    private static IServiceCollection AddClaims(this IServiceCollection services) => services
        .AddSingleton<ClaimIntake>().AddSingleton<ClaimedTrades>().AddSingleton<MissingTrades>()
        .AddSingleton<EvidenceGatherer>().AddSingleton<PriceSuggestions>()
        .AddSingleton<CustomerClaims>().AddSingleton<ClaimReview>()
        .AddSingleton<LinkageForwarder>().AddSingleton<PrintNotices>()
        .AddSingleton<AwaitedTradeListener>()
        .AddSingleton<IMarketListener>(provider => provider.GetRequiredService<AwaitedTradeListener>());

    private static IServiceCollection AddWorkflows(this IServiceCollection services) => services
        .AddSingleton<HaltTriggers>().AddSingleton<CouncilHearing>()
        .AddSingleton<EventRecorder>().AddSingleton<EventTrades>().AddSingleton<Consultation>()
        .AddSingleton<EventViews>().AddSingleton<EventNotices>().AddSingleton<IPartnerFollowUp, EventFollowUp>()
        .AddSingleton<IPartnerListener, EventMessages>().AddSingleton<IMarketListener, LateTrades>()
        .AddSingleton<AwayAnswers>().AddSingleton<AwayAgreements>().AddSingleton<IPartnerListener, InboundRoutes>()
        .AddSingleton<IMarketListener, OutboundRoutes>().AddSingleton<IPartnerListener, OutboundRoutes>()
        .AddSingleton<IPartnerListener, PartnerClaims>().AddSingleton<IUnmatchedListener, PartnerReplies>()
        .AddSingleton<PartnerReplies>().AddSingleton<IPartnerListener, PartnerReplies>()
        .AddSingleton<IRecordListener, PartnerReplies>()
        .AddSingleton<AgreementRelay>().AddSingleton<IPartnerListener, AgreementMessages>()
        .AddSingleton<IRulingListener, PartnerReplies>().AddSingleton<IChargeListener, PartnerReplies>()
        .AddSingleton<IMarketListener, AwayRulings>().AddSingleton<IPartnerListener, AwayRulings>();
}
