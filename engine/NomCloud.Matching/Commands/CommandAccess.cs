using System.Diagnostics.CodeAnalysis;

namespace NomCloud.Matching;

/// <summary>Who may send which command, and as whom. It needs no engine state, so any thread may ask.</summary>
public static class CommandAccess
{
    /// <summary>
    /// Checks a command against its sender, and marks it with what the engine must know of the sender.
    /// </summary>
    public static bool TryAdmit(ref EngineCommand command, Caller caller, [NotNullWhen(false)] out string? refusal)
    {
        refusal = Refusal(command, caller);
        if (refusal is not null)
        {
            return false;
        }

        if (caller.Role is Role.Participant or Role.Partner)
        {
            command = command with { FromParticipant = true };
        }

        if (caller.Role == Role.Partner && command.Kind == CommandKind.Order)
        {
            command = command.RoutedFrom(caller.Name);
        }

        return true;
    }

    private static string? Refusal(in EngineCommand command, Caller caller)
    {
        if (command.RulesRevision != RulesRevisions.Current)
        {
            return $"rulesRevision: new commands run under revision {RulesRevisions.Current}.";
        }

        if (caller.Role == Role.Operator)
        {
            return null;
        }

        if (!MaySend(caller.Role, command.Kind))
        {
            return $"A key of role {Names.Of(caller.Role)} may not send a command of type {Names.Of(command.Kind)}.";
        }

        if (caller.Role == Role.Official)
        {
            return null;
        }

        if (command.Participant != caller.Name)
        {
            return $"This key may act only as {caller.Name}.";
        }

        if (command.Instruction is Reenter { ByStaff: true })
        {
            return "Only exchange staff may set the re-entry indicator after a Multi-Trigger or a kill switch.";
        }

        return caller.Role == Role.Participant && command is { Kind: CommandKind.Order, Terms.RoutedFrom: not null }
            ? "Only a partner exchange or an operator may mark an order as routed from another exchange."
            : null;
    }

    private static bool MaySend(Role role, CommandKind kind) => kind switch
    {
        CommandKind.Order or CommandKind.Cancel or CommandKind.Replace or CommandKind.MassCancel =>
            role is Role.Participant or Role.Partner,
        CommandKind.Quote or CommandKind.RiskSettings or CommandKind.MultiTrigger or CommandKind.Purge =>
            role == Role.Participant,
        CommandKind.Reentry or CommandKind.KillSwitch => role is Role.Participant or Role.Official,
        CommandKind.Halt or CommandKind.Resume => role == Role.Official,
        CommandKind.RouteFill or CommandKind.RouteReturn => role == Role.Partner,
        _ => false,
    };
}
