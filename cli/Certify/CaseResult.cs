namespace NomCloud.Cli.Certify;

internal enum Verdict
{
    Passed,
    Failed,
    Skipped,
}

/// <param name="Section">The heading in docs/partner-protocol.md that asks for it.</param>
/// <param name="Cause">Why it failed, or was skipped.</param>
internal sealed record CaseResult(string Section, string Name, Verdict Verdict, string? Cause)
{
    public override string ToString() =>
        $"{Verdict,-8}{Section}: {Name}{(Cause is null ? "" : $"\n        {Cause}")}";
}

/// <summary>The other exchange did not do what the protocol asks.</summary>
internal sealed class CaseFailedException(string cause) : Exception(cause);
