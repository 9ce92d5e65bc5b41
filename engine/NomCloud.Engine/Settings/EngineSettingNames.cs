namespace NomCloud.Engine.Settings;

/// <summary>The names of the engine's settings. In the environment a colon is "__".</summary>
public static class EngineSettingNames
{
    public const string Name = "NomCloud:Engine:Name";
    public const string Data = "NomCloud:Engine:Data";
    public const string Address = "NomCloud:Engine:Address";
    public const string Port = "NomCloud:Engine:Port";
    public const string FixPort = "NomCloud:Engine:FixPort";
    public const string FixPlainPort = "NomCloud:Engine:FixPlainPort";
    public const string Standby = "NomCloud:Engine:Standby";
    public const string Revision = "NomCloud:Engine:Revision";
    public const string Archive = "NomCloud:Engine:Archive";
    public const string ExchangeWide = "NomCloud:Engine:ExchangeWide";
    public const string StopSeconds = "NomCloud:Engine:StopSeconds";
    public const string SnapshotEvery = "NomCloud:Engine:SnapshotEvery";
    public const string SegmentKilobytes = "NomCloud:Engine:SegmentKilobytes";
    public const string RequestsPerSecond = "NomCloud:Engine:RequestsPerSecond";
    public const string CommandsPerSecond = "NomCloud:Engine:CommandsPerSecond";
}
