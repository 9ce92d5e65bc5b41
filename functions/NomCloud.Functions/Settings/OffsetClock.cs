namespace NomCloud.Functions.Settings;

/// <summary>Exchange time under the Core Tools, where it is the local platform's and not the wall clock's.</summary>
internal sealed class OffsetClock(TimeSpan offset) : TimeProvider
{
    public override DateTimeOffset GetUtcNow() => System.GetUtcNow() + offset;
}
