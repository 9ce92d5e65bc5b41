using NomCloud.Contracts;

namespace NomCloud.Engine.Access;

/// <summary>A caller that has been authenticated, and the key that it came with.</summary>
internal sealed class KeyHolder(Caller caller, string key)
{
    public Caller Caller => caller;

    public string Key => key;

    /// <summary>The participant whose events alone it may see. Null for the exchange's staff, who see all.</summary>
    public string? Participant => caller.Role is Role.Participant or Role.Partner ? caller.Name : null;
}
