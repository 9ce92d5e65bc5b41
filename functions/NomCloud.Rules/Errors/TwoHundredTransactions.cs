namespace NomCloud.Rules;

/// <summary>
/// §6(c)(4)(C): a Participant with a burst of Customer transactions under review loses their nullification.
/// </summary>
public static class TwoHundredTransactions
{
    public const int Count = 200;

    public static readonly TimeSpan Span = TimeSpan.FromMinutes(2);

    /// <summary>For each order time, whether some span of at most two minutes holds it and 199 of the others.</summary>
    /// <param name="orderTimes">
    /// One for each trade of its own Customers that one Participant has filed in time and that is not yet final.
    /// In any order; an order with several trades appears once for each.
    /// </param>
    public static bool[] Qualifying(IReadOnlyList<DateTimeOffset> orderTimes)
    {
        var byTime = Enumerable.Range(0, orderTimes.Count).OrderBy(index => orderTimes[index]).ToArray();
        var qualifying = new bool[byTime.Length];
        var unmarked = 0;
        for (var first = 0; first + Count <= byTime.Length; first++)
        {
            if (orderTimes[byTime[first + Count - 1]] - orderTimes[byTime[first]] <= Span)
            {
                for (unmarked = Math.Max(unmarked, first); unmarked < first + Count; unmarked++)
                {
                    qualifying[byTime[unmarked]] = true;
                }
            }
        }

        return qualifying;
    }
}
