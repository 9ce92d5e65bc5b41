using NomCloud.Contracts;
using NomCloud.Matching;

namespace NomCloud.Engine.ExchangeWide;

/// <summary>What the other engines must be told, and which later commands make it void.</summary>
internal static class Sharing
{
    /// <summary>The subject of each halt and resume that came with a time of its own.</summary>
    public const string HaltCorrection = "halt correction";

    /// <summary>A command as the others must run it. Null if it was refused, or concerns this engine alone.</summary>
    public static Instruction? OfCommand(Instruction? given, ReadOnlySpan<EngineEvent> events) => given switch
    {
        null => null,
        _ when First(events, EventKind.Rejected) is not null => null,
        RegisterParticipant or SetMultiTrigger or KillSwitch or DeclareSelfHelp or CloseDay => given,
        Reenter { ByStaff: true } reentry when First(events, EventKind.Reentered) is { Underlying: null } =>
            reentry with { Underlying = null },

        // The market is halted from one instant to another, whenever each engine hears of it.
        HaltTrading { All: true } halt =>
            halt with { From = halt.From ?? (First(events, EventKind.Halted)?.Detail as Halt)?.From },
        ResumeTrading { All: true } resume =>
            resume with { Until = resume.Until ?? (First(events, EventKind.Resumed)?.Detail as Halt)?.Until },
        _ => null,
    };

    /// <summary>
    /// §18(c)(2)(C). An engine that reaches the threshold says so, in case another counted differently.
    /// </summary>
    /// <param name="cause">The command behind the event, if any.</param>
    public static CountTrigger? OfPurge(in EngineEvent purge, Instruction? cause) => (purge.Reason, cause) switch
    {
        (Reason.Percentage or Reason.Volume, _) => new(purge.Participant!, TimeOf(purge)),
        (Reason.MultiTrigger, CountTrigger { Reached: true }) => null,
        (Reason.MultiTrigger, _) => new(purge.Participant!, (cause as CountTrigger)?.From ?? TimeOf(purge), true),
        _ => null,
    };

    /// <summary>
    /// Two engines may be given contrary commands before either has heard of the other's. The later then holds on all.
    /// </summary>
    public static (string[] Subjects, string[] OvertakenBy) SubjectsOf(Instruction shared, bool isCorrection)
    {
        var (subjects, overtakenBy) = SubjectsOf(shared);
        string[] corrected = TimesOf(shared) is { } times ? [$"corrected {times}"] : [];
        return (isCorrection ? [.. subjects, .. corrected, HaltCorrection] : subjects, [.. overtakenBy, .. corrected]);
    }

    public static string? TimesOf(Instruction given) => given switch
    {
        HaltTrading { Until: null } halt => $"start of halt {halt.Kind ?? HaltKind.Option}",
        ResumeTrading { From: null } resume => $"end of halt {resume.Kind}".TrimEnd(),
        _ => null,
    };

    public static bool IsCorrection(Instruction given) =>
        given is HaltTrading { From: not null } or ResumeTrading and not ResumeTrading { From: null, Until: null };

    /// <summary>What is left to do of a repeat: a halt still makes sure that trading is stopped.</summary>
    public static Instruction? AsRepeat(Instruction shared) =>
        shared is HaltTrading halt ? halt with { From = null } : null;

    /// <summary>The book refuses a time in its future, and another engine's clock may be ahead.</summary>
    public static Instruction NoLaterThan(Instruction shared, DateTimeOffset now) => shared switch
    {
        HaltTrading halt when halt.From > now || halt.Until > now =>
            halt with { From = halt.From > now ? now : halt.From, Until = halt.Until > now ? now : halt.Until },
        ResumeTrading resume when resume.Until > now => resume with { Until = now },
        _ => shared,
    };

    private static (string[] Subjects, string[] OvertakenBy) SubjectsOf(Instruction given) => given switch
    {
        RegisterParticipant registration => Replacing($"participant {registration.Participant}"),
        SetMultiTrigger group => Replacing([.. group.Participants.Select(member => $"multiTrigger {member}")]),
        DeclareSelfHelp declaration => Replacing($"selfHelp {declaration.Exchange}"),
        KillSwitch kill => Blocking(kill.Participant),
        CountTrigger { Reached: true } purge => Blocking(purge.Participant),
        Reenter reentry => ([$"reentry {reentry.Participant}"], [$"block {reentry.Participant}"]),
        HaltTrading { Until: null, Kind: var kind } =>
            (["halt", $"halt {kind ?? HaltKind.Option}"], ["resume", $"resume {kind ?? HaltKind.Option}"]),
        ResumeTrading { From: null, Kind: null } => (["resume"], ["halt"]),
        ResumeTrading { From: null, Kind: var kind } => ([$"resume {kind}"], [$"halt {kind}"]),
        _ => ([], []),
    };

    private static (string[], string[]) Replacing(params string[] subjects) => (subjects, subjects);

    private static (string[], string[]) Blocking(string participant) =>
        ([$"block {participant}"], [$"reentry {participant}"]);

    private static DateTimeOffset TimeOf(in EngineEvent e) => EasternTime.Of(e.Position.At);

    private static EngineEvent? First(ReadOnlySpan<EngineEvent> events, EventKind kind)
    {
        foreach (ref readonly var e in events)
        {
            if (e.Kind == kind)
            {
                return e;
            }
        }

        return null;
    }
}
