using System.Collections.Concurrent;

namespace NomCloud.Platform.Tests.Faults;

/// <summary>The faults that really happened, as against those that were planned.</summary>
internal sealed class FaultCounts
{
    private readonly ConcurrentDictionary<Fault, int> counts = new();

    public int Kills => counts.Where(count => IsKill(count.Key)).Sum(count => count.Value);

    public IEnumerable<Fault> Seen => counts.Keys.Order();

    public static bool IsKill(Fault fault) => fault <= Fault.UpKilledLeavingAzurite;

    public void Add(Fault fault) => counts.AddOrUpdate(fault, 1, (_, count) => count + 1);

    public override string ToString() => string.Join(", ", Seen.Select(fault => $"{fault} {counts[fault]}"));
}
