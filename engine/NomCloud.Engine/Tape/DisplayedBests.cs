using NomCloud.Contracts;
using NomCloud.Matching;

namespace NomCloud.Engine.Tape;

/// <summary>
/// Each participant's best displayed bid and offer in each series. §6(b)(2) leaves the parties' own interest out of
/// the NBBO, which the exchange's best bid and offer alone would not allow.
/// </summary>
internal sealed class DisplayedBests
{
    private readonly Dictionary<(SeriesKey Series, string Participant), Interest> interests = [];
    private readonly List<(Listing Listing, string Participant, Interest Interest)> touched = [];

    public delegate void Changed(Listing listing, string participant, Price? bid, Price? read);

    public void Move(in EngineEvent displayed)
    {
        var (listing, participant) = (displayed.Listing!, displayed.Participant!);
        if (!interests.TryGetValue((listing.Key, participant), out var interest))
        {
            interests[(listing.Key, participant)] = interest = new Interest();
        }

        if (interest.BestBefore is null)
        {
            interest.BestBefore = interest.Best;
            touched.Add((listing, participant, interest));
        }

        var side = displayed.Side == Side.Buy ? interest.Bids : interest.Asks;
        Count(side, displayed.PreviousPrice, -1);
        Count(side, displayed.Price, +1);
    }

    /// <summary>Reports only when an update is whole, so that half of a quote change is never on the tape.</summary>
    public void EndUpdate(Changed report)
    {
        foreach (var (listing, participant, interest) in touched)
        {
            var best = interest.Best;
            if (best != interest.BestBefore)
            {
                report(listing, participant, best.Bid, best.Ask);
            }

            interest.BestBefore = null;
            if (best is (null, null))
            {
                interests.Remove((listing.Key, participant));
            }
        }

        touched.Clear();
    }

    public void Save(BinaryWriter state)
    {
        state.Write(interests.Count);
        foreach (var ((series, participant), interest) in interests)
        {
            state.Write(series.Root);
            state.Write(series.Expiration);
            state.Write(series.StrikeAndRight);
            state.Write(participant);
            Save(state, interest.Bids);
            Save(state, interest.Asks);
        }
    }

    public void Restore(BinaryReader state)
    {
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            var series = new SeriesKey(state.ReadUInt32(), state.ReadInt32(), state.ReadInt32());
            var interest = interests[(series, string.Intern(state.ReadString()))] = new Interest();
            Restore(state, interest.Bids);
            Restore(state, interest.Asks);
        }
    }

    private static void Count(SortedList<long, int> side, Price? shown, int change)
    {
        if (shown is not { TenThousandths: var price })
        {
            return;
        }

        if (side.GetValueOrDefault(price) + change is > 0 and var orders)
        {
            side[price] = orders;
        }
        else
        {
            side.Remove(price);
        }
    }

    private static void Save(BinaryWriter state, SortedList<long, int> side)
    {
        state.Write7BitEncodedInt(side.Count);
        for (var i = 0; i < side.Count; i++)
        {
            state.Write7BitEncodedInt64(side.GetKeyAtIndex(i));
            state.Write7BitEncodedInt(side.GetValueAtIndex(i));
        }
    }

    private static void Restore(BinaryReader state, SortedList<long, int> side)
    {
        for (var left = state.Read7BitEncodedInt(); left > 0; left--)
        {
            side.Add(state.Read7BitEncodedInt64(), state.Read7BitEncodedInt());
        }
    }

    /// <summary>How many orders and quotes one participant shows at each price of one series.</summary>
    private sealed class Interest
    {
        public SortedList<long, int> Bids { get; } = [];

        public SortedList<long, int> Asks { get; } = [];

        /// <summary>Null between updates.</summary>
        public (Price? Bid, Price? Ask)? BestBefore { get; set; }

        public (Price? Bid, Price? Ask) Best => (
            Bids.Count > 0 ? new Price(Bids.GetKeyAtIndex(Bids.Count - 1)) : null,
            Asks.Count > 0 ? new Price(Asks.GetKeyAtIndex(0)) : null);
    }
}
