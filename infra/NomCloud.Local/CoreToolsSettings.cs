using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;
using NomCloud.Functions.Settings;
using NomCloud.Local.Host;

namespace NomCloud.Local;

/// <summary>
/// The local.settings.json that attaches a Functions host to a running platform. It holds the platform's keys, and is
/// removed again when the platform stops.
/// </summary>
internal sealed class CoreToolsSettings : IDisposable
{
    public const string FileName = "local.settings.json";

    /// <summary>
    /// Not the local host's hub, which has one partition and keeps its timers where no other host would look. A case
    /// that was left open in either is started again in the other when it is next due.
    /// </summary>
    public const string Hub = "NomCloudCoreTools";

    private const string HubSetting = $"{HostSettings.OverridePrefix}:extensions:durableTask:hubName";

    private readonly string path;

    /// <exception cref="PlatformException">The folder is missing, or has settings that someone else wrote.</exception>
    public CoreToolsSettings(string folder)
    {
        path = Path.GetFullPath(Path.Combine(folder, FileName));
        if (!Directory.Exists(folder))
        {
            throw new PlatformException($"There is no folder '{folder}' to write {FileName} in.");
        }

        if (File.Exists(path) && !File.ReadAllText(path).Contains(NameOf(PostTradeSettings.ClockOffsetName)))
        {
            throw new PlatformException($"{path} was not written by NomCloud, and would be lost. Move it first.");
        }
    }

    public void Write(IConfiguration platform, int port, TimeSpan clockOffset)
    {
        var values = new JsonObject
        {
            ["FUNCTIONS_WORKER_RUNTIME"] = "dotnet-isolated",
            [NameOf(HubSetting)] = Hub,
        };
        foreach (var (name, value) in platform.AsEnumerable().Where(each => each.Value is not null)
            .OrderBy(each => each.Key, StringComparer.Ordinal))
        {
            values[NameOf(name)] = value;
        }

        values[NameOf(PostTradeSettings.ClockOffsetName)] = $"{clockOffset:c}";
        var settings = new JsonObject
        {
            ["IsEncrypted"] = false,
            ["Values"] = values,
            ["Host"] = new JsonObject { ["LocalHttpPort"] = port },
        };
        try
        {
            StateFile.WriteText(path, settings.ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PlatformException($"{path} cannot be written: {error.Message}", error);
        }
    }

    public void Dispose()
    {
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    private static string NameOf(string setting) => setting.Replace(":", "__", StringComparison.Ordinal);
}
