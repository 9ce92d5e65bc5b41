using System.Runtime.InteropServices;
using NomCloud.Contracts;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Tape;

/// <summary>
/// Each participant's best displayed bid and offer in each series. §6(b)(2) leaves the parties' own interest out of
/// the NBBO, which the exchange's best bid and offer alone would not allow.
/// </summary>
internal sealed class DisplayedBests
{
    private readonly FreezableMap<Key, Interest> interests = new();

    // What the update that is under way has touched. Most touch one, which needs no index.
    private readonly List<Touched> touched = [];
    private readonly Dictionary<Key, int> placesAfterFirst = [];

    public delegate void Changed(Listing listing, string participant, Price? bid, Price? ask);

    public void Move(in EngineEvent displayed)
    {
        var place = PlaceOf(new Key(displayed.Listing!.Key, displayed.Participant!), displayed.Listing);
        ref var interest = ref CollectionsMarshal.AsSpan(touched)[place].Interest;
        ref var side = ref displayed.Side == Side.Buy ? ref interest.Bids : ref interest.Asks;
        side = side.With(displayed.PreviousPrice, -1).With(displayed.Price, +1);
    }

    /// <summary>Reports only when an update is whole, so that half of a quote change is never on the tape.</summary>
    public void EndUpdate(Changed report)
    {
        foreach (ref readonly var each in CollectionsMarshal.AsSpan(touched))
        {
            var best = each.Interest.Best;
            if (best != each.BestBefore)
            {
                report(each.Listing, each.Key.Participant, best.Bid, best.Ask);
            }

            if (best is (null, null))
            {
                interests.Remove(each.Key);
            }
            else
            {
                interests.Set(each.Key, each.Interest);
            }

            // Clearing the index would cost as much as the largest update there has been.
            _ = placesAfterFirst.Count > 0 && placesAfterFirst.Remove(each.Key);
        }

        touched.Clear();
    }

    public Action<BinaryWriter> Capture()
    {
        var all = interests.Freeze();
        return state =>
        {
            using var frozen = all;
            state.Write(frozen.Entries.Count);
            foreach (var ((series, participant), interest) in frozen.Entries)
            {
                state.Write(series.Root);
                state.Write(series.Expiration);
                state.Write(series.StrikeAndRight);
                state.Write(participant);
                interest.Bids.Write(state);
                interest.Asks.Write(state);
            }
        };
    }

    public void Restore(BinaryReader state)
    {
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            var series = new SeriesKey(state.ReadUInt32(), state.ReadInt32(), state.ReadInt32());
            interests.Set(
                new Key(series, string.Intern(state.ReadString())),
                new Interest { Bids = ShownPrices.Read(state), Asks = ShownPrices.Read(state) });
        }
    }

    private int PlaceOf(Key key, Listing listing)
    {
        if (touched.Count > 0)
        {
            if (CollectionsMarshal.AsSpan(touched)[0].Key == key)
            {
                return 0;
            }

            if (!placesAfterFirst.TryAdd(key, touched.Count))
            {
                return placesAfterFirst[key];
            }
        }

        interests.TryGet(key, out var interest);
        touched.Add(new Touched { Key = key, Listing = listing, Interest = interest, BestBefore = interest.Best });
        return touched.Count - 1;
    }

    private readonly record struct Key(SeriesKey Series, string Participant)
    {
        public override int GetHashCode() => HashCode.Combine(
            Series.Root, Series.Expiration, Series.StrikeAndRight, Participant.GetHashCode(StringComparison.Ordinal));
    }

    private struct Interest
    {
        public ShownPrices Bids;
        public ShownPrices Asks;

        public readonly (Price? Bid, Price? Ask) Best => (Bids.Highest, Asks.Lowest);
    }

    private struct Touched
    {
        public Key Key;
        public Listing Listing;
        public Interest Interest;
        public (Price? Bid, Price? Ask) BestBefore;
    }
}
