using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Local.Clock;

namespace NomCloud.Local;

public sealed record PlatformOptions
{
    public const string DefaultEngine = "engine";

    /// <summary>
    /// Where everything is kept. It is created if missing, and only one platform can use it at a time.
    /// </summary>
    public string DataFolder { get; init; } = "data";

    /// <summary>
    /// The API's port. Each engine takes the next two, for HTTP and FIX. Zero lets the system choose them all.
    /// </summary>
    public int Port { get; init; }

    /// <summary>Where a new folder's clock starts. It also lets an operator move the clock.</summary>
    public DateTimeOffset? ClockStart { get; init; }

    /// <summary>
    /// In place of <see cref="ClockStart"/>: a clock that several platforms follow, and any of their operators moves.
    /// </summary>
    public MovableClock? SharedClock { get; init; }

    public string Exchange { get; init; } = SettingNames.DefaultExchange;

    /// <summary>Each has its own journal, and must be given underlyings of its own.</summary>
    public IReadOnlyList<string> Engines { get; init; } = [DefaultEngine];

    /// <summary>
    /// The connection string of a running storage account, in place of an Azurite in the data folder.
    /// </summary>
    public string? Storage { get; init; }

    /// <summary>
    /// Leaves the functions out, and writes in this folder the local.settings.json with which <c>func start</c> runs
    /// them. The clock then cannot be moved.
    /// </summary>
    public string? FunctionsFolder { get; init; }

    /// <summary>Settings for the engines and the Function App.</summary>
    public IReadOnlyDictionary<string, string?> Settings { get; init; } = new Dictionary<string, string?>();

    /// <summary>Adjusts the Function App's services, after it has registered its own.</summary>
    public Action<IServiceCollection>? Services { get; init; }

    /// <summary>Where logs go. By default, nowhere.</summary>
    public Action<ILoggingBuilder>? Logging { get; init; }

    /// <summary>Told of anything that makes the start slow, such as installing Azurite.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>It is one of <see cref="PartneredPlatforms"/>, and is not ready until they are linked.</summary>
    internal bool AnnouncedLater { get; init; }
}
