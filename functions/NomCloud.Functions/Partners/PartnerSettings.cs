using Microsoft.Extensions.Configuration;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Partners;

/// <summary>The settings for working with other exchanges. Every default is ours, not Nasdaq's.</summary>
internal sealed class PartnerSettings(IConfiguration configuration)
{
    private const string PartnersSection = "NomCloud:Partners";

    public IReadOnlyList<Partner> Partners { get; } =
    [
        .. configuration.GetSection(PartnersSection).GetChildren()
            .Select(section =>
                new Partner(section.Key, section["Queue"] is { Length: > 0 } queue ? queue : null, FromSettings: true))
            .Select(partner =>
                partner.Fault(configuration[SettingNames.Exchange] ?? SettingNames.DefaultExchange) is { } fault
                    ? throw new InvalidOperationException($"{PartnersSection}:{partner.Name} is unusable. {fault}")
                    : partner),
    ];

    /// <summary>
    /// How long a partner may leave a market event unanswered before it is reminded and shown as silent.
    /// </summary>
    public TimeSpan SilentAfter { get; } = TimeSpan.FromMinutes(
        configuration.Positive("NomCloud:PartnerSilentMinutes", 2, most: 3600));

    /// <summary>
    /// How long an away exchange has to enter a routed order. It has as long again for its answer to arrive.
    /// </summary>
    public TimeSpan RouteLife { get; } = TimeSpan.FromSeconds(
        configuration.Positive("NomCloud:RouteSeconds", 30, most: 3600));
}
