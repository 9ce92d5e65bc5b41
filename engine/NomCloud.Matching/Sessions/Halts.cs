namespace NomCloud.Matching;

/// <param name="Series">The one series halted, or null for the class.</param>
/// <param name="OfMarket">Part of a halt of the whole market, which only a resumption of the whole market ends.</param>
internal sealed record ActiveHalt(Halt Halt, Series? Series, bool OfMarket)
{
    /// <summary>A halt of an index component is only passed on to post-trade.</summary>
    public bool Stops(Series series) => Halt.Kind != HaltKind.IndexComponent && (Series ?? series) == series;
}

/// <summary>Halts of a series, an underlying or the market. Trading resumes by a cross, §8(b).</summary>
internal static class Halts
{
    public static bool Cover(Series series)
    {
        foreach (var active in series.Class.Halts)
        {
            if (active.Stops(series))
            {
                return true;
            }
        }

        return false;
    }

    public static Refusal Begin(Market market, HaltTrading command)
    {
        var now = EasternTime.Of(new DateTimeOffset(market.Now, TimeSpan.Zero));
        var kind = command.Kind ?? (command.Component is null ? HaltKind.Option : HaltKind.IndexComponent);
        var refusal = Resolve(market, command, out var classes, out var series);
        refusal = refusal.Reason != Reason.None ? refusal : Check(command, kind, now);
        if (refusal.Reason != Reason.None)
        {
            return refusal;
        }

        var halt = new Halt
        {
            Kind = kind,
            From = command.From ?? now,
            Until = command.Until,
            Series = command.Series,
            Component = command.Component,
            WeightPercent = command.WeightPercent,
        };
        market.Applied(command);
        market.MarketHalt ??= command is { All: true, Until: null } ? halt : null;
        foreach (var optionClass in classes)
        {
            // A trade stamped with this same instant came before the halt, and must not be nullified by it.
            var justTraded = command is { From: null } && optionClass.LastTradeAt == market.Now;
            Begin(
                market,
                optionClass,
                new ActiveHalt(justTraded ? halt with { From = now.AddTicks(1) } : halt, series, command.All));
        }

        return Refusal.None;
    }

    public static Refusal End(Market market, ResumeTrading command)
    {
        var now = EasternTime.Of(new DateTimeOffset(market.Now, TimeSpan.Zero));
        if (Resolve(market, command, out var classes, out var series) is { Reason: not Reason.None } refusal)
        {
            return refusal;
        }

        if (command.Until > now)
        {
            return Refusal.Invalid("until cannot be in the future.");
        }

        market.Applied(command);
        market.MarketHalt = command.All && Ends(market.MarketHalt) ? null : market.MarketHalt;
        foreach (var optionClass in classes)
        {
            var ended = optionClass.Halts.FindAll(each =>
                each.OfMarket == command.All && each.Series == series && Ends(each.Halt));
            ended.ForEach(active => End(market, optionClass, active, command.Until ?? now));
        }

        return Refusal.None;

        bool Ends(Halt? halt) => halt?.Component == command.Component && (command.Kind ?? halt?.Kind) == halt?.Kind;
    }

    public static void JoinMarketHalt(Market market, OptionClass added)
    {
        if (market.MarketHalt is { } halt)
        {
            Begin(market, added, new ActiveHalt(halt, null, OfMarket: true));
        }
    }

    private static void Begin(Market market, OptionClass optionClass, ActiveHalt active)
    {
        var halt = active.Halt;
        if (halt.Until is not null)
        {
            // Late news of a halt that is already over stops nothing now.
            market.EmitMessage(EventKind.Resumed, optionClass, halt);
            return;
        }

        var known = optionClass.Halts.FindIndex(each =>
            (each.Series, each.OfMarket, each.Halt.Kind, each.Halt.Component)
            == (active.Series, active.OfMarket, halt.Kind, halt.Component));
        if (known >= 0 && optionClass.Halts[known].Halt.From <= halt.From)
        {
            return;
        }

        // News of an earlier start stands beside the first report, and one resumption ends both.
        optionClass.Halts.Insert(0, active);
        market.EmitMessage(EventKind.Halted, optionClass, halt);
        foreach (var series in optionClass.Series.Where(active.Stops))
        {
            EligibleInterest.Suspend(market, series);
        }
    }

    private static void End(Market market, OptionClass optionClass, ActiveHalt active, DateTimeOffset until)
    {
        optionClass.Halts.Remove(active);
        until = until < active.Halt.From ? active.Halt.From : until;
        market.EmitMessage(EventKind.Resumed, optionClass, active.Halt with { Until = until });
        foreach (var series in optionClass.Series.Where(active.Stops))
        {
            (series.ResumedAt, series.CancelTimerIsOver) = (market.Now, Cover(series));
            market.Reconsider(series);
        }

        OpeningClock.Schedule(market, optionClass, resumedAt: market.Now);
    }

    private static Refusal Resolve(Market market, HaltScope scope, out List<OptionClass> classes, out Series? series)
    {
        series = scope.Series is { } symbol ? market.Registry.FindSeries(symbol) : null;
        var named = scope.Underlying is { } underlying ? market.Registry.FindClass(underlying) : series?.Class;
        classes = named is null ? market.Registry.Classes : [named];
        return scope switch
        {
            { All: false, Underlying: null, Series: null } =>
                Refusal.Invalid("Name an underlying or a series, or set all to true."),
            { All: true } and not { Underlying: null, Series: null, Component: null } =>
                Refusal.Invalid("all takes no underlying, series or component."),
            { Series: not null } when series is null => Reason.UnknownSeries,
            { Underlying: not null } when named is null => Reason.UnknownUnderlying,
            _ when series is not null && series.Class != named =>
                Refusal.Invalid($"The series is listed on {series.Class.Underlying}."),
            _ => Refusal.None,
        };
    }

    private static Refusal Check(HaltTrading command, HaltKind kind, DateTimeOffset now) => command switch
    {
        _ when command.From > now || command.Until > now => Refusal.Invalid("from and until cannot be in the future."),
        { Until: { } until } when !(command.From < until) => Refusal.Invalid("until needs a from that is earlier."),
        { Series: not null } when kind != HaltKind.Option =>
            Refusal.Invalid("Only an option halt can cover one series."),
        { Component: null } or { WeightPercent: null or <= 0 or > 100 } when kind == HaltKind.IndexComponent =>
            Refusal.Invalid("An index component's halt needs component, and weightPercent above 0 and up to 100."),
        not { Component: null, WeightPercent: null } when kind != HaltKind.IndexComponent =>
            Refusal.Invalid("component and weightPercent belong to a halt of kind indexComponent."),
        _ => Refusal.None,
    };
}
