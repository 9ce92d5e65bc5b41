using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Records.Access;

namespace NomCloud.Local;

/// <summary>
/// The operator's and the Official's keys. Storage has only their hashes, so the folder keeps them between runs.
/// </summary>
internal sealed record FirstKeys(PlatformKeys Keys, int SchemaVersion = StateFile.SchemaVersion) : IVersioned
{
    public const string OperatorName = "Local Operator";
    public const string OfficialName = "Duty Official";

    /// <summary>Keeps each key that still works, and replaces one that was revoked or that storage lost.</summary>
    public static async Task<PlatformKeys> EnsureAsync(
        string path, IServiceProvider services, CancellationToken cancellation)
    {
        var store = services.GetRequiredService<KeyStore>();
        var saved = StateFile.Read<FirstKeys>(path)?.Keys;
        var keys = new PlatformKeys(
            await KeepOrIssueAsync(saved?.Operator, Role.Operator, OperatorName),
            await KeepOrIssueAsync(saved?.Official, Role.Official, OfficialName));
        if (keys.Official != saved?.Official)
        {
            await services.GetRequiredService<OfficialStore>()
                .DesignateAsync(new Official(OfficialName, Officer: true, ChiefRegulatoryOfficer: true), cancellation);
        }

        StateFile.Write(path, new FirstKeys(keys));
        return keys;

        async Task<string> KeepOrIssueAsync(string? key, Role role, string name) =>
            key is not null && await store.FindAsync(key, cancellation) is not null
                ? key
                : await store.IssueAsync(role, name, cancellation);
    }
}
