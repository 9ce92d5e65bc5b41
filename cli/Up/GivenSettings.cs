using Microsoft.Extensions.Configuration;

namespace NomCloud.Cli.Up;

internal static class GivenSettings
{
    /// <summary>The rest of the environment is left out: it may name a real Azure account.</summary>
    private static readonly string[] Inherited = ["NomCloud:", "OTEL_"];

    /// <summary>NomCloud's and OpenTelemetry's environment variables, and over them each NAME=VALUE.</summary>
    public static Dictionary<string, string?> From(IEnumerable<string> assignments)
    {
        var settings = new ConfigurationBuilder().AddEnvironmentVariables().Build().AsEnumerable()
            .Where(
                setting => setting.Value is not null
                    && Inherited.Any(prefix => setting.Key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var assignment in assignments)
        {
            if (assignment.Split('=', 2) is not [{ Length: > 0 } name, var value])
            {
                throw new UnusableInputException(
                    $"--set is '{assignment}', but must be NAME=VALUE, such as NomCloud:ConfirmRulings=true.");
            }

            settings[name.Trim().Replace("__", ":", StringComparison.Ordinal)] = value;
        }

        return settings;
    }
}
