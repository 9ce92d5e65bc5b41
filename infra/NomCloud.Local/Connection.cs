namespace NomCloud.Local;

/// <summary>
/// The contents of connection.json: how to reach a running platform. Its URLs have no trailing slash, but for the
/// console's.
/// </summary>
/// <param name="Fix">HOST:PORT.</param>
/// <param name="Engines">Every engine's URL by name. <paramref name="Engine"/> is the first.</param>
public sealed record Connection(
    string Engine,
    string Api,
    string Console,
    string? Fix,
    PlatformKeys Keys,
    IReadOnlyDictionary<string, string>? Engines = null,
    string? Storage = null,
    string? ServiceBus = null,
    int ProcessId = 0,
    int SchemaVersion = StateFile.SchemaVersion) : IVersioned
{
    public const string FileName = "connection.json";

    /// <exception cref="PlatformException">No platform is running on the folder.</exception>
    public static Connection Read(string dataFolder) => StateFile.Read<Connection>(Path.Combine(dataFolder, FileName))
        ?? throw new PlatformException(
            $"No platform is running on {dataFolder}: it has no {FileName}. Start one with 'nomcloud up'.");
}

public sealed record PlatformKeys(string Operator, string Official);
