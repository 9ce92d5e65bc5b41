using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;

namespace NomCloud.Local.Host;

/// <summary>The Function App's host.json, under the app settings that override it as they do in Azure.</summary>
internal sealed partial class HostSettings(IConfiguration app)
{
    public const string OverridePrefix = "AzureFunctionsJobHost";

    private static readonly IConfiguration HostJson = new ConfigurationBuilder()
        .AddJsonStream(typeof(HostSettings).Assembly.GetManifestResourceStream("host.json")!).Build();

    /// <summary>Tells this host from others on the same storage, by the setting that Azure has for that.</summary>
    public string InstanceId => app["WEBSITE_INSTANCE_ID"] ?? "local";

    /// <summary>A value under "extensions", such as <c>queues:batchSize</c>.</summary>
    public T Extension<T>(string path)
    {
        var name = $"{OverridePrefix}:extensions:{path}";
        var standard = HostJson.GetRequiredSection($"extensions:{path}");
        try
        {
            return app.GetValue(name, standard.Get<T>())!;
        }
        catch (InvalidOperationException error)
        {
            throw new PlatformException($"{name} holds '{app[name]}', not a value such as {standard.Value}.", error);
        }
    }

    public bool IsDisabled(FunctionMethod function) =>
        app[$"AzureWebJobs.{function.Name}.Disabled"]?.ToLowerInvariant() is "true" or "1";

    public string Connection(string setting) => app[setting] ?? throw Missing(setting);

    /// <summary>Replaces each <c>%setting%</c> in a trigger's attribute.</summary>
    public string Resolve(string text) =>
        Placeholder().Replace(text, match => app[match.Groups[1].Value] ?? throw Missing(match.Groups[1].Value));

    private static KeyNotFoundException Missing(string setting) => new($"The setting {setting} is missing.");

    [GeneratedRegex("%([^%]+)%")]
    private static partial Regex Placeholder();
}
