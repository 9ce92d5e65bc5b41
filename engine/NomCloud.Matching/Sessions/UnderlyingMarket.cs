namespace NomCloud.Matching;

/// <summary>
/// News from the Market for the Underlying Security. Some of it gates the opening; the rest is evidence.
/// </summary>
internal static class UnderlyingMarket
{
    public static Refusal Open(Market market, OpenUnderlying command)
    {
        if (market.Registry.FindClass(command.Underlying) is not { } optionClass)
        {
            return Reason.UnknownUnderlying;
        }

        market.Applied(command);
        MarkOpen(market, optionClass);
        return Refusal.None;
    }

    /// <summary>
    /// §8(b): an index option opens on the opening price of its index. A value before 9:30 is not that.
    /// </summary>
    public static Refusal IndexValue(Market market, ReportIndexValue command)
    {
        if (market.Registry.FindClass(command.Underlying) is not { } optionClass)
        {
            return Reason.UnknownUnderlying;
        }

        if (!optionClass.Settings.Index)
        {
            return Refusal.Invalid("The class is not an index. Set index to true in its class command.");
        }

        market.Applied(command);
        if (market.Now >= market.Day.OpensAt)
        {
            MarkOpen(market, optionClass);
        }

        return Refusal.None;
    }

    public static Reason Quote(Market market, in EngineCommand command)
    {
        if (market.Registry.FindClass(command.Source) is not { } optionClass)
        {
            return Reason.UnknownUnderlying;
        }

        ref var e = ref market.Emit(EventKind.UnderlyingQuote);
        e.Underlying = optionClass.Underlying;
        e.Quote = optionClass.UnderlyingQuote = command.Quote;
        return Reason.None;
    }

    public static Refusal Print(Market market, ReportPrint print)
    {
        if (market.Registry.FindClass(print.Underlying) is null)
        {
            return Reason.UnknownUnderlying;
        }

        if (print.Quantity < 1 || print.Price <= Price.Zero)
        {
            return Refusal.Invalid("A print has a price above zero and a quantity of at least 1.");
        }

        ref var e = ref market.Emit(EventKind.UnderlyingPrint);
        (e.Underlying, e.Detail) = (print.Underlying, print);
        return Refusal.None;
    }

    public static Refusal Nullify(Market market, NullifyPrints notice)
    {
        if (market.Registry.FindClass(notice.Underlying) is not { } optionClass)
        {
            return Reason.UnknownUnderlying;
        }

        var now = EasternTime.Of(new DateTimeOffset(market.Now, TimeSpan.Zero));
        var notifiedAt = notice.NotifiedAt ?? now;
        if (notice.From > notice.To || notice.To > notifiedAt || notifiedAt > now)
        {
            return Refusal.Invalid("from, to and notifiedAt come in that order, and none is in the future.");
        }

        market.EmitMessage(
            EventKind.PrintsNullified,
            optionClass,
            new PrintNullification(notice.Market, notice.From, notice.To, notifiedAt));
        return Refusal.None;
    }

    public static Refusal SetLimitState(Market market, SetLimitState command)
    {
        if (market.Registry.FindClass(command.Underlying) is not { } optionClass)
        {
            return Reason.UnknownUnderlying;
        }

        market.Applied(command);
        optionClass.LimitState = command.State;
        optionClass.Series.ForEach(market.Reconsider);
        return Refusal.None;
    }

    private static void MarkOpen(Market market, OptionClass optionClass)
    {
        if (optionClass.UnderlyingOpenedAt == 0)
        {
            optionClass.UnderlyingOpenedAt = market.Now;
            OpeningClock.Start(market, optionClass);
        }
    }
}
