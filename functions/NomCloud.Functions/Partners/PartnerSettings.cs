using Microsoft.Extensions.Configuration;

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
        Positive(configuration, "NomCloud:PartnerSilentMinutes", 2));

    /// <summary>
    /// How long an away exchange has to enter a routed order. It has as long again for its answer to arrive.
    /// </summary>
    public TimeSpan RouteLife { get; } = TimeSpan.FromSeconds(Positive(configuration, "NomCloud:RouteSeconds", 30));

    private static int Positive(IConfiguration configuration, string name, int standard) =>
        configuration.GetValue(name, standard) is > 0 and <= 3600 and var value
            ? value
            : throw new InvalidOperationException($"{name} must be from 1 to 3,600.");
}
