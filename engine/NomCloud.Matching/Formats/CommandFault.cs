namespace NomCloud.Matching;

/// <summary>Why a line is not a command.</summary>
/// <param name="Field">Null if the fault is in the line as a whole.</param>
/// <param name="Column">Where in the line, in bytes from 1.</param>
public sealed record CommandFault(string? Field, int Column, string Cause)
{
    public override string ToString() => Field is null ? Cause : $"{Field}: {Cause}";
}

/// <summary>Carries a fault out of the reading of one line.</summary>
internal sealed class CommandFaultException(CommandFault fault) : Exception(fault.ToString())
{
    public CommandFault Fault => fault;
}
