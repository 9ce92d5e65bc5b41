using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Functions.Clearing;
using NomCloud.Functions.DeadLetters;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Linkage;
using NomCloud.Functions.MarketEvents;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Partners;

internal static class PartnerServices
{
    /// <summary>All that crosses exchanges: the protocol, market events and linkage.</summary>
    public static IServiceCollection AddPartners(this IServiceCollection services, IConfiguration configuration) =>
        services
            .AddSingleton(new PartnerSettings(configuration))
            .AddSingleton<PartnerDirectory>().AddSingleton<Courier>().AddSingleton<MessageParts>()
            .AddSingleton<IDeadLetterSource, Mailroom>()
            .AddSingleton<EventStore>().AddSingleton<EventTrades>().AddSingleton<Screening>().AddSingleton<WatchStore>()
            .AddSingleton<Consultation>().AddSingleton<EventRulings>().AddSingleton<EventViews>()
            .AddSingleton<IPartnerListener, EventMail>().AddSingleton<IMarketListener, LateTrades>()
            .AddSingleton<IClaimHold, EventHold>().AddSingleton<EventNotices>()
            .AddSingleton<Engines>().AddSingleton<AwayTrades>().AddSingleton<Completion>()
            .AddSingleton<IPartnerListener, RoutedIn>()
            .AddSingleton<IMarketListener, RoutedOut>().AddSingleton<IPartnerListener, RoutedOut>()
            .AddSingleton<IPartnerListener, PartnerClaims>()
            .AddSingleton<IRulingListener, Replies>().AddSingleton<IChargeListener, Replies>()
            .AddSingleton<PassingOn>().AddSingleton<IClaimHold, PassingOn>()
            .AddSingleton<IMarketListener, AwayWord>().AddSingleton<IPartnerListener, AwayWord>();
}
