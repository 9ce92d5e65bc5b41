using Microsoft.Extensions.Configuration;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Settings;

namespace NomCloud.Local;

/// <summary>The settings that a platform's parts share, checked before any of them starts.</summary>
internal static class PlatformSettings
{
    private static readonly string[] ChosenByPlatform =
    [
        SettingNames.Storage, SettingNames.StorageAccount, SettingNames.ServiceBus, SettingNames.ServiceBusNamespace,
        EngineSettingNames.Name, EngineSettingNames.Data, EngineSettingNames.Address,
        EngineSettingNames.Port, EngineSettingNames.FixPort, PostTradeSettings.ClockOffsetName,
    ];

    /// <exception cref="PlatformException">
    /// A setting has a value that it cannot take, or is not the user's to give.
    /// </exception>
    public static IConfiguration From(PlatformOptions options)
    {
        if (options.Settings.Keys.Intersect(ChosenByPlatform, StringComparer.OrdinalIgnoreCase).FirstOrDefault()
            is { } name)
        {
            throw new PlatformException($"The local platform chooses {name} itself, so it cannot be set.");
        }

        if (options.Engines.Count == 0 || options.Engines.Distinct().Count() < options.Engines.Count)
        {
            throw new PlatformException("There must be at least one engine, and each needs a name of its own.");
        }

        var defaults = new Dictionary<string, string?> { [SettingNames.Exchange] = options.Exchange };
        var configuration = new ConfigurationBuilder().AddInMemoryCollection(defaults)
            .AddInMemoryCollection(options.Settings).Build();
        try
        {
            // The Function App would otherwise meet a bad setting only in its first request.
            _ = new PostTradeSettings(configuration);
            _ = new PartnerSettings(configuration);
            return configuration;
        }
        catch (InvalidOperationException error)
        {
            throw new PlatformException(error.Message, error);
        }
    }
}
