using NomCloud.Engine.Fix.Messages;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>
/// What the gateway journals beside a command, whose sender is the participant. With these a replay knows which
/// commands came over FIX and who was logged on, and so gives the same reports as the live run.
/// </summary>
internal static class JournalNotes
{
    public const string Request = "fix";
    public const string Disconnect = "fix disconnect";

    private const string LogonPrefix = "fix logon ";

    public static string Logon(OnDisconnect choice) => LogonPrefix + Dialect.CancelOnDisconnect.CodeOf(choice);

    public static OnDisconnect? AsLogon(string? note) => note?.StartsWith(LogonPrefix, StringComparison.Ordinal) == true
        ? Dialect.CancelOnDisconnect.ValueOf(note[LogonPrefix.Length..])
        : null;
}
