using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

internal sealed record RecentOrder(long Number, string Status, OrderTerms Terms);

/// <summary>
/// The status of the orders reported on last. A cancel that loses a race has to say how its order ended, and the
/// book no longer knows. Thread-safe.
/// </summary>
internal sealed class RecentOrders
{
    private const int Generation = 20_000;
    private const int OrderBytes = 256;

    private readonly Lock sync = new();
    private Dictionary<string, RecentOrder> newer = [];
    private Dictionary<string, RecentOrder> older = [];

    public long Bytes
    {
        get
        {
            lock (sync)
            {
                return (newer.Count + older.Count) * OrderBytes;
            }
        }
    }

    public void Note(string id, RecentOrder order)
    {
        lock (sync)
        {
            if (newer.Count == Generation)
            {
                (older, newer) = (newer, older);
                newer.Clear();
            }

            newer[id] = order;
        }
    }

    public RecentOrder? Find(string? id)
    {
        lock (sync)
        {
            return id is not null && (newer.TryGetValue(id, out var order) || older.TryGetValue(id, out order))
                ? order
                : null;
        }
    }
}
