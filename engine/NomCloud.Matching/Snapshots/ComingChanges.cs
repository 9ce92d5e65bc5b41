namespace NomCloud.Matching;

/// <summary>
/// Tells a running snapshot which classes and series a command or a timer may change. A rule that goes through a
/// participant's interest in many series tells it of each one itself.
/// </summary>
internal static class ComingChanges
{
    public static void KeepFor(this RunningSnapshot snapshot, Market market, in EngineCommand command)
    {
        var registry = market.Registry;
        switch (command.Kind)
        {
            case CommandKind.Tick:
                break;
            case CommandKind.Order or CommandKind.Quote or CommandKind.AwayQuote:
                snapshot.KeepIfAny(registry.FindSeries(command.Series));
                break;
            case CommandKind.Cancel or CommandKind.Replace:
                snapshot.KeepIfAny(registry.FindParticipant(command.Participant!)?.Orders.Find(command.Id)?.Series);
                break;
            case CommandKind.UnderlyingQuote:
                snapshot.KeepIfAny(registry.FindClass(command.Source));
                break;
            default:
                snapshot.KeepFor(market, command.Instruction);
                break;
        }
    }

    public static void KeepFor(this RunningSnapshot snapshot, Market market, DueTimer timer, OptionClass optionClass)
    {
        switch (timer.Kind)
        {
            case TimerKind.PostingPeriod:
                snapshot.Keep(market.Orders[timer.Subject].Series);
                break;
            case TimerKind.Imbalance:
                snapshot.Keep(optionClass);
                optionClass.Watched.ForEach(snapshot.Keep);
                break;
            default:
                snapshot.KeepWithSeries(optionClass);
                break;
        }
    }

    private static void KeepFor(this RunningSnapshot snapshot, Market market, Instruction? instruction)
    {
        var registry = market.Registry;
        switch (instruction)
        {
            case RegisterParticipant or SetRisk or SetMultiTrigger or CountTrigger or Reenter or PurgeOwn or MassCancel
                or KillSwitch or ReportPrint or CorrectTrade or SetStateLimit:
            case ReportIndexValue value when registry.FindClass(value.Underlying) is not { UnderlyingOpenedAt: 0 }:
                break;
            case IRouteAnswer answer:
                snapshot.KeepIfAny(market.Routes.GetValueOrDefault(answer.RouteId)?.Order.Series);
                break;
            case ListSeries listed:
                snapshot.KeepIfAny(registry.FindSeries(listed.Series));
                snapshot.KeepIfAny(registry.FindClass(listed.Underlying ?? listed.Series.Root));
                break;
            case var _ when OnlyUnderlying(registry, instruction) is { } underlying:
                if (registry.FindClass(underlying) is { } optionClass)
                {
                    snapshot.KeepWithSeries(optionClass);
                }

                break;
            default:
                snapshot.KeepAll();
                break;
        }
    }

    private static string? OnlyUnderlying(Registry registry, Instruction? instruction) => instruction switch
    {
        SetClass change => change.Underlying,
        OpenUnderlying open => open.Underlying,
        ReportIndexValue value => value.Underlying,
        NullifyPrints notice => notice.Underlying,
        SetLimitState state => state.Underlying,
        CloseClass closing => closing.Underlying,
        HaltScope { All: false, Underlying: { } underlying } => underlying,
        HaltScope { All: false, Series: { } symbol } => registry.FindSeries(symbol)?.Class.Underlying,
        _ => null,
    };

    private static void KeepIfAny(this RunningSnapshot snapshot, Series? series)
    {
        if (series is not null)
        {
            snapshot.Keep(series);
        }
    }

    private static void KeepIfAny(this RunningSnapshot snapshot, OptionClass? optionClass)
    {
        if (optionClass is not null)
        {
            snapshot.Keep(optionClass);
        }
    }
}
