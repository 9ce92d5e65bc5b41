namespace NomCloud.Matching;

/// <summary>Days on which the exchange is closed against the calendar. Post-trade's deadlines skip them too.</summary>
internal static class SpecialClosures
{
    public static Refusal Add(Market market, CloseDay closure)
    {
        var day = market.Day;
        if (closure.Date <= day.Date && day.Calendar.IsTradingDay(closure.Date) && market.Registry.Classes.Count > 0)
        {
            return Refusal.Setting(
                "Only a day that has not begun can be closed. To stop trading today, halt the market.");
        }

        if (day.SpecialClosures.Contains(closure.Date) || market.IsFirstRevision)
        {
            market.Applied(closure);
        }
        else
        {
            Publish(market, closure);
        }

        day.Add(closure.Date);
        return Refusal.None;
    }

    public static void Publish(Market market, CloseDay closure) =>
        market.Applied(closure).MessageSequence = ++market.Day.ClosureMessages;
}
