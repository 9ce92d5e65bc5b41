using System.CommandLine;
using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Cli.Client;

/// <summary>
/// A command that calls a running platform. Its key comes from the environment, so that no shell history holds it.
/// </summary>
internal abstract class ClientCommand : Command
{
    private const string ApiVariable = "NOMCLOUD_API";
    private const string KeyVariable = "NOMCLOUD_KEY";
    private const int Unreachable = 1;

    private readonly Option<string> api = new("--api")
    {
        Description = $"The API's address. Default: {ApiVariable}, else that of --data.",
        HelpName = "URL",
    };
    private readonly Option<bool> json = new("--json") { Description = "Print the API's answers as they are." };
    private readonly Option<string> data = new("--data")
    {
        Description = "The folder of a platform that 'nomcloud up' runs here. "
            + $"Without {KeyVariable}, staff commands use its keys.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "data",
    };

    /// <param name="localRole">Whose key to take from connection.json. It holds no participant's.</param>
    protected ClientCommand(string name, string description, Role localRole)
        : base(name, description)
    {
        Options.Add(api);
        Options.Add(data);
        Options.Add(json);
        SetAction(async (parsed, cancellation) =>
        {
            try
            {
                await RunAsync(parsed, new Session(Connect(parsed, localRole), parsed.GetValue(json), cancellation));
                return 0;
            }
            catch (Exception error) when (error is PlatformException or FormatException)
            {
                throw new UnusableInputException(error.Message);
            }
            catch (HttpRequestException error)
            {
                await Console.Error.WriteLineAsync($"The platform did not answer: {error.Message}");
                return Unreachable;
            }
        });
    }

    protected abstract Task RunAsync(ParseResult parsed, Session session);

    private PlatformClient Connect(ParseResult parsed, Role localRole)
    {
        var key = Environment.GetEnvironmentVariable(KeyVariable)?.Trim() is { Length: > 0 } set ? set : null;
        var given = parsed.GetValue(api)
            ?? (parsed.GetResult(data) is { Implicit: false } ? null : Environment.GetEnvironmentVariable(ApiVariable));
        var connection = string.IsNullOrEmpty(given) ? Connection.Read(parsed.GetRequiredValue(data))
            : Uri.TryCreate(given, UriKind.Absolute, out var url)
                && url is { Scheme: "https" } or { Scheme: "http", IsLoopback: true }
                ? new Connection("", given.TrimEnd('/'), "", null, new PlatformKeys("", ""))
                : throw new UnusableInputException(
                    $"The API's address is '{given}', but must be https, or http on this machine.");
        key ??= localRole switch
        {
            Role.Operator => connection.Keys.Operator,
            Role.Official => connection.Keys.Official,
            _ => "",
        };
        return key.Length > 0
            ? new PlatformClient(connection, key)
            : throw new UnusableInputException(
                $"Set {KeyVariable} to your key. An operator makes one with 'nomcloud keys issue "
                + $"{localRole.ToString().ToLowerInvariant()} NAME'.");
    }
}
