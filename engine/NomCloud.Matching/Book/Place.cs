namespace NomCloud.Matching;

/// <summary>An order in an index that sorts as the book does: the most aggressive first, and then by time.</summary>
internal readonly record struct Place(long Rank, long Ticket, Order? Order) : IComparable<Place>
{
    public int CompareTo(Place other) => (Rank, Ticket).CompareTo((other.Rank, other.Ticket));
}
