namespace NomCloud.Benchmarks;

/// <summary>
/// Writes the standard flow: after the opening orders, 45% DAY orders behind a drifting mid, 10% IOC orders near the
/// touch and 45% cancels, which come too late while the book is under its size. It keeps a naive book of its own, so
/// the digest that it gives owes nothing to the engine.
/// </summary>
internal sealed class FlowGenerator(int resting)
{
    private const int RecentlyFilled = 64;

    private static readonly int[] Sizes = [1, 1, 2, 3, 5, 5, 10, 10, 10, 20, 25, 50, 100];

    private readonly SortedSet<Resting>[] queues = [new(ByPriority), new(ByPriority)];
    private readonly List<Resting> open = [];
    private readonly List<int> filled = [];
    private readonly Fills fills = new();
    private SplitMix64 random = new(1);
    private int mid = 500;
    private int lastId;

    private static Comparer<Resting> ByPriority { get; } =
        Comparer<Resting>.Create((one, other) => (other.Rank, one.Id).CompareTo((one.Rank, other.Id)));

    /// <summary>Returns the digest of the fills.</summary>
    public string Write(string path, int operations)
    {
        File.WriteAllText(path, string.Concat(Enumerable.Range(0, operations).Select(Line)));
        return fills.Digest();
    }

    private string Line(int number)
    {
        mid = random.Below(500) == 0 ? Math.Clamp(mid + random.Below(3) - 1, 300, 700) : mid;
        return (number < resting ? 0 : random.Below(100)) switch
        {
            < 45 => Enter(day: true),
            < 55 => Enter(day: false),
            _ when open.Count < resting && filled.Count > 0 => $"X {filled[random.Below(filled.Count)]}\n",
            _ => open.Count == 0 ? "X 1\n" : $"X {Remove(open[random.Below(open.Count)])}\n",
        };
    }

    private string Enter(bool day)
    {
        var (side, quantity) = (random.Below(2), Sizes[random.Below(Sizes.Length)]);
        var (sign, contra) = (1 - (2 * side), queues[1 - side]);
        var cents = day
            ? mid - (sign * (1 + Math.Min(random.Below(50), random.Below(50))))
            : (contra.Min?.Cents ?? mid) + (sign * (random.Below(4) - 1));
        var order = new Resting(++lastId, side, cents) { Left = quantity };
        while (order.Left > 0 && contra.Min is { } maker && order.Rank + maker.Rank >= 0)
        {
            Fill(maker, order);
        }

        if (day && order.Left > 0)
        {
            order.Place = open.Count;
            open.Add(order);
            queues[side].Add(order);
        }

        return $"A {order.Id} {"BS"[side]} {cents} {quantity} {(day ? "DAY" : "IOC")}\n";
    }

    private void Fill(Resting maker, Resting taker)
    {
        var contracts = Math.Min(maker.Left, taker.Left);
        fills.Add(maker.Id, taker.Id, Price.FromCents(maker.Cents), contracts);
        (maker.Left, taker.Left) = (maker.Left - contracts, taker.Left - contracts);
        if (maker.Left == 0)
        {
            filled.Add(Remove(maker));
            filled.RemoveRange(0, Math.Max(0, filled.Count - RecentlyFilled));
        }
    }

    private int Remove(Resting order)
    {
        queues[order.Side].Remove(order);
        (open[order.Place], open[^1].Place) = (open[^1], order.Place);
        open.RemoveAt(open.Count - 1);
        return order.Id;
    }

    private sealed class Resting(int id, int side, int cents)
    {
        public int Id => id;

        public int Side => side;

        public int Cents => cents;

        public int Rank => side == 0 ? cents : -cents;

        public int Left { get; set; }

        public int Place { get; set; }
    }
}
