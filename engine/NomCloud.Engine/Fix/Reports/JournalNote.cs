namespace NomCloud.Engine.Fix.Reports;

internal enum NoteKind
{
    /// <summary>The detail is the request's id. The first release wrote none.</summary>
    Request,

    /// <summary>The detail is the value of tag 8013 that holds for the session.</summary>
    Logon,

    /// <summary>The cancel on disconnect that ends a session.</summary>
    Disconnect,

    /// <summary>The detail is the port as JSON.</summary>
    PortRegistered,

    /// <summary>The detail is the port's SenderCompID.</summary>
    PortRemoved,
}

/// <summary>
/// What the gateway journals beside a command. With these a replay knows which commands came over FIX, which ports
/// there were and who was logged on, and so gives the same reports as the live run.
/// </summary>
/// <param name="Label">Says which of the sending participant's ports is meant.</param>
internal readonly record struct JournalNote(NoteKind Kind, string Label, string Detail = "")
{
    /// <summary>In the order of <see cref="NoteKind"/>.</summary>
    private static readonly string[] Names = ["fix", "fix logon", "fix disconnect", "fix port", "fix port removed"];

    /// <summary>Null if the note is not the gateway's.</summary>
    public static JournalNote? Parse(string? text) => text?.Split('\n', count: 3) switch
    {
        [var name, var label, var detail] when Array.IndexOf(Names, name) is >= 0 and var kind =>
            new((NoteKind)kind, label, detail),

        // The first release's notes, which have one line.
        ["fix"] => new(NoteKind.Request, ""),
        ["fix disconnect"] => new(NoteKind.Disconnect, ""),
        ["fix logon N" or "fix logon Y" or "fix logon D"] => new(NoteKind.Logon, "", text[^1..]),
        _ => null,
    };

    public override string ToString() => $"{Names[(int)Kind]}\n{Label}\n{Detail}";
}
