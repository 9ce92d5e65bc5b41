using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using Names = NomCloud.Engine.Settings.EngineSettingNames;

namespace NomCloud.Engine.Settings;

/// <summary>The engine's own settings, checked before anything starts.</summary>
internal sealed partial class EngineSettings
{
    public const int DefaultSnapshotEvery = 500_000;

    private readonly IConfiguration configuration;

    /// <exception cref="EngineStartException">A setting has a value that it cannot take.</exception>
    public EngineSettings(IConfiguration configuration)
    {
        this.configuration = configuration;
        Name = Text(Names.Name) ?? "engine";
        if (!QueueNamePart().IsMatch(Name))
        {
            throw Bad(Names.Name, "up to 40 small letters, digits and single hyphens between them");
        }

        Data = Path.GetFullPath(Text(Names.Data) ?? "data");
        Address = IPAddress.TryParse(Text(Names.Address) ?? "127.0.0.1", out var address)
            ? address
            : throw Bad(Names.Address, "an IP address, such as 0.0.0.0");
        Port = Number(Names.Port, 0, IPEndPoint.MaxPort) ?? 8080;
        FixPort = Number(Names.FixPort, 0, IPEndPoint.MaxPort);
        FixPlainPort = Number(Names.FixPlainPort, 0, IPEndPoint.MaxPort);
        Revision = Text(Names.Revision) ?? Text("CONTAINER_APP_REVISION");
        Replica = Text("CONTAINER_APP_REPLICA_NAME");
        MayStandBy = Flag(Names.Standby);
        Archives = FlagThatNeedsStorage(Names.Archive);
        IsOneOfSeveral = FlagThatNeedsStorage(Names.ExchangeWide);
        StopWithin = TimeSpan.FromSeconds(Number(Names.StopSeconds, 0, 600) ?? 10);
        SnapshotEvery = Number(Names.SnapshotEvery, 1, int.MaxValue) ?? DefaultSnapshotEvery;
        SegmentBytes = 1024L * (Number(Names.SegmentKilobytes, 1, 1 << 20) ?? (64 * 1024));
        RequestsPerSecond = Number(Names.RequestsPerSecond, 10, 10_000_000) ?? 20_000;
        CommandsPerSecond = Number(Names.CommandsPerSecond, 1_000, 100_000_000) ?? 500_000;
        Exchange = Text(SettingNames.Exchange) ?? SettingNames.DefaultExchange;
        FirstOperatorKeyHash = Text(SettingNames.FirstOperatorKeyHash)?.ToLowerInvariant();
        SpecialClosures = [.. Items(SettingNames.SpecialClosures).Select(Closure)];
    }

    /// <summary>Goes on messages and trades, and names the corrections queue and the tape.</summary>
    public string Name { get; }

    public string Data { get; }

    public IPAddress Address { get; }

    public int Port { get; }

    public int? FixPort { get; }

    public int? FixPlainPort { get; }

    /// <summary>Whether to follow the journal, rather than fail, when another process has the folder.</summary>
    public bool MayStandBy { get; }

    /// <summary>Names the build and settings. A standby of one that is new to the folder asks for it.</summary>
    public string? Revision { get; }

    /// <summary>
    /// Container Apps keeps it when a process is started again, and changes it to restart a revision.
    /// </summary>
    public string? Replica { get; }

    public bool Archives { get; }

    public bool IsOneOfSeveral { get; }

    public TimeSpan StopWithin { get; }

    /// <summary>How many commands are journaled between snapshots.</summary>
    public int SnapshotEvery { get; }

    public long SegmentBytes { get; }

    public int RequestsPerSecond { get; }

    public int CommandsPerSecond { get; }

    public string Exchange { get; }

    public string? FirstOperatorKeyHash { get; }

    public IReadOnlyList<DateOnly> SpecialClosures { get; }

    [GeneratedRegex(@"^(?=.{1,40}\z)[a-z0-9]+(-[a-z0-9]+)*\z")]
    private static partial Regex QueueNamePart();

    private string? Text(string name) => configuration[name]?.Trim() is { Length: > 0 } text ? text : null;

    private string[] Items(string name) =>
        Text(name)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    private int? Number(string name, int least, int most) => Text(name) switch
    {
        null => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var n) && n >= least && n <= most => n,
        _ => throw Bad(name, $"a whole number from {least} to {most}"),
    };

    private bool Flag(string name) =>
        bool.TryParse(Text(name) ?? bool.FalseString, out var flag) ? flag : throw Bad(name, "true or false");

    private bool FlagThatNeedsStorage(string name) =>
        Flag(name) && (Text(SettingNames.Storage) ?? Text(SettingNames.StorageAccount)) is null
            ? throw Bad(name, $"false while {SettingNames.Storage} is not set")
            : Flag(name);

    private DateOnly Closure(string text) => DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day)
        ? day
        : throw Bad(SettingNames.SpecialClosures, "dates such as 2027-01-09, with commas between");

    private EngineStartException Bad(string name, string form) =>
        new($"The setting {name} is '{configuration[name]}', but must be {form}.");
}
