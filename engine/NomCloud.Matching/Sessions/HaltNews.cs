namespace NomCloud.Matching;

/// <summary>
/// The halt and resume commands. Either may be late, or correct earlier news, and the latest news of a halt's start and
/// end holds. Post-trade knows a halt by its start, so a corrected start is a new report and the withdrawal of the old.
/// </summary>
internal static class HaltNews
{
    public static Refusal Halt(Market market, HaltTrading command)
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
        var before = classes.Sum(StateSize.OfHalts);
        if (command.All)
        {
            NoteMarketHalt(market, halt, startIsGiven: command.From is not null);
        }

        foreach (var optionClass in classes)
        {
            // A trade stamped with this same instant came before the halt, and must not be nullified by it.
            var justTraded = command is { From: null } && optionClass.LastTradeAt == market.Now;
            var news = new KnownHalt(justTraded ? halt with { From = now.AddTicks(1) } : halt, series, command.All);
            if (market.IsFirstRevision)
            {
                FirstRevision.Halt(market, optionClass, news);
            }
            else if (halt.Until is { } until)
            {
                IsOver(market, optionClass, news, until);
            }
            else if (command.From is not null || !optionClass.Halts.Exists(each => IsRepeat(each, news)))
            {
                IsInForce(market, optionClass, news, startIsGiven: command.From is not null);
            }
        }

        market.Size.Add(classes.Sum(StateSize.OfHalts) - before);
        return Refusal.None;
    }

    public static Refusal Resume(Market market, ResumeTrading command)
    {
        var now = EasternTime.Of(new DateTimeOffset(market.Now, TimeSpan.Zero));
        var refusal = Resolve(market, command, out var classes, out var series);
        refusal = refusal.Reason != Reason.None ? refusal
            : command.Until > now ? Refusal.Invalid("until cannot be in the future.")
            : market.IsFirstRevision ? Refusal.None
            : Check(market, command, classes, series);
        if (refusal.Reason != Reason.None)
        {
            return refusal;
        }

        market.Applied(command);
        market.MarketHalts.RemoveAll(halt => Names(command, new KnownHalt(halt, null, OfMarket: true)));
        foreach (var optionClass in classes)
        {
            foreach (var known in Targets(market, optionClass, command))
            {
                EndAt(market, optionClass, known, command.Until ?? now);
            }
        }

        return Refusal.None;
    }

    private static void NoteMarketHalt(Market market, Halt halt, bool startIsGiven)
    {
        var halts = market.MarketHalts;
        if (startIsGiven && !market.IsFirstRevision)
        {
            halts.RemoveAll(each => each.Kind == halt.Kind && (halt.Until is null || each.From == halt.From));
        }

        if (halt.Until is null && !halts.Exists(each => each.Kind == halt.Kind || market.IsFirstRevision))
        {
            halts.Add(halt);
        }
    }

    /// <summary>
    /// A start that is given corrects that of a like halt in force, or reopens one that had the same.
    /// </summary>
    private static void IsInForce(Market market, OptionClass optionClass, KnownHalt news, bool startIsGiven)
    {
        var outdated = optionClass.Halts.FindAll(each => startIsGiven && each.IsLike(news));
        if (outdated.Exists(each => each.Halt == news.Halt) && outdated.Count == 1)
        {
            return;
        }

        outdated.AddRange(optionClass.EndedHalts.Where(each => each.IsLike(news) && each.Halt.From == news.Halt.From));
        optionClass.EndedHalts.RemoveAll(outdated.Contains);
        Halts.Begin(market, optionClass, news);
        foreach (var known in outdated)
        {
            optionClass.Halts.RemoveAll(each => ReferenceEquals(each, known));
            WithdrawIfOther(market, optionClass, known, news);
        }
    }

    /// <summary>
    /// A like halt with the same start, or failing that the same end, is the same halt. Any other stands.
    /// </summary>
    private static void IsOver(Market market, OptionClass optionClass, KnownHalt news, DateTimeOffset until)
    {
        var like = optionClass.Halts.Concat(optionClass.EndedHalts).Where(news.IsLike).ToList();
        var known = like.Find(each => StartsAt(each, news.Halt.From)) ?? like.Find(each => each.Halt.Until == until);
        if (known is null)
        {
            Halts.ReportEnded(market, optionClass, news, EventKind.Resumed);
        }
        else if (StartsAt(known, news.Halt.From) && known.Halt.WeightPercent == news.Halt.WeightPercent)
        {
            EndAt(market, optionClass, known, until);
        }
        else
        {
            Halts.ReportEnded(market, optionClass, news, EventKind.HaltCorrected);
            EndAt(market, optionClass, known, known.Halt.From);
            optionClass.EndedHalts.Remove(known.EndingAt(known.Halt.From));
        }
    }

    private static void EndAt(Market market, OptionClass optionClass, KnownHalt known, DateTimeOffset until)
    {
        if (known.Halt.Until is null)
        {
            Halts.End(market, optionClass, known, until);
        }
        else
        {
            optionClass.EndedHalts.Remove(known);
            Halts.ReportEnded(market, optionClass, known.EndingAt(until), EventKind.HaltCorrected);
        }
    }

    private static void WithdrawIfOther(Market market, OptionClass optionClass, KnownHalt known, KnownHalt news)
    {
        if (known.Halt with { Until = null } != news.Halt)
        {
            market.EmitMessage(EventKind.HaltCorrected, optionClass, known.EndingAt(known.Halt.From).Halt);
        }
    }

    /// <summary>
    /// The halts in force that a resume names. With none, an until corrects the last of them to begin.
    /// </summary>
    private static List<KnownHalt> Targets(Market market, OptionClass optionClass, ResumeTrading command)
    {
        var inForce = optionClass.Halts.FindAll(each => Names(command, each));
        if (inForce.Count > 0 || command.Until is null || market.IsFirstRevision)
        {
            return inForce;
        }

        // One resume may have ended halts of several kinds together.
        var ended = optionClass.EndedHalts.FindAll(each => Names(command, each));
        var last = ended.MaxBy(each => each.Halt.From);
        return ended.FindAll(each => each.Halt.Until == last!.Halt.Until);
    }

    private static Refusal Check(Market market, ResumeTrading command, List<OptionClass> classes, Series? series)
    {
        var named = classes.Select(each => (Class: each, Halts: Targets(market, each, command))).ToList();
        if (named.Exists(each => each.Halts.Exists(target => command.Until < target.Halt.From
            && each.Class.EndedHalts.Except(each.Halts).Any(
                earlier => Names(command, earlier) && earlier.Halt.From < command.Until))))
        {
            return new Refusal(Reason.UnknownHalt, "until is before the latest halt began. Name the halt with from.");
        }

        if (named.Exists(each => each.Halts.Count > 0)
            || market.MarketHalts.Exists(halt => Names(command, new KnownHalt(halt, null, OfMarket: true))))
        {
            return Refusal.None;
        }

        return command is not { Until: null, From: null }
            ? new Refusal(Reason.UnknownHalt, "No such halt is known. Report it with a halt that has from and until.")
            : classes.Exists(each => series is null ? each.Series.Exists(Halts.Cover) : Halts.Cover(series))
            ? new Refusal(Reason.UnknownHalt, "The halt in force has another scope or kind. Name that one.")
            : Refusal.None;
    }

    private static bool Names(ResumeTrading command, KnownHalt known) =>
        (known.OfMarket, known.Halt.Series, known.Halt.Component) == (command.All, command.Series, command.Component)
        && (command.Kind ?? known.Halt.Kind) == known.Halt.Kind
        && (command.From is not { } from || StartsAt(known, from));

    private static bool IsRepeat(KnownHalt known, KnownHalt news) =>
        known.IsLike(news) && known.Halt.WeightPercent == news.Halt.WeightPercent;

    /// <summary>A halt that came in the instant of a trade was put one tick later.</summary>
    private static bool StartsAt(KnownHalt known, DateTimeOffset from) => (known.Halt.From - from).Ticks is 0 or 1;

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
