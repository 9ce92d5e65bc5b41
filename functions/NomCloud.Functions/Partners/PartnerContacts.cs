using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Partners;

/// <summary>What has been learned of a partner, as against what its operator has set.</summary>
/// <param name="Speaks">What it last announced, at <paramref name="AnnouncedAt"/>. Null if it never has.</param>
internal sealed record Contact(
    IReadOnlyList<string>? Speaks = null,
    DateTimeOffset? AnnouncedAt = null,
    DateTimeOffset? LastHeardAt = null,
    DateTimeOffset? AccessExpiresAt = null);

/// <summary>Keeps each partner's <see cref="Contact"/>, also for a partner that is named in the settings.</summary>
internal sealed class PartnerContacts(StorageAccount account)
{
    // A burst of messages is not a burst of writes to one row.
    private static readonly TimeSpan HeardWithin = TimeSpan.FromSeconds(10);

    private readonly Table table = new(account, TableNames.Partners);

    public async Task<Contact> OfAsync(string partner, CancellationToken ct) =>
        (await table.FindAsync<Contact>(At(partner), ct))?.Value ?? new();

    public async Task<bool> SpeaksAsync(string partner, string feature, CancellationToken ct) =>
        (await OfAsync(partner, ct)).Speaks?.Contains(feature) == true;

    /// <summary>Notes a message. Its announcement holds unless a later one has been read already.</summary>
    /// <returns>What the partner now speaks, and whether that is news.</returns>
    public async Task<(IReadOnlyList<string>? Speaks, bool IsNews)> HeardAsync(
        PartnerMessage message, DateTimeOffset receivedAt, CancellationToken ct)
    {
        var isNews = false;
        var contact = await table.ChangeAsync<Contact>(At(message.From), known =>
        {
            known ??= new();
            isNews = message.Speaks is { } speaks && known.Speaks?.SequenceEqual(speaks) != true
                && !(receivedAt < known.AnnouncedAt - TimeSpan.FromSeconds(2)); // A queue stamps whole seconds.
            var heardAt = known.LastHeardAt > receivedAt ? known.LastHeardAt : receivedAt;
            return isNews ? known with { Speaks = message.Speaks, AnnouncedAt = receivedAt, LastHeardAt = heardAt }
                : heardAt - known.LastHeardAt < HeardWithin ? known
                : known with { LastHeardAt = heardAt };
        }, ct);
        return (contact!.Speaks, isNews);
    }

    public Task GrantedAsync(string partner, DateTimeOffset until, CancellationToken ct) =>
        table.ChangeAsync<Contact>(At(partner), known => (known ?? new()) with { AccessExpiresAt = until }, ct);

    public Task ForgetAsync(string partner, CancellationToken ct) => table.DeleteAsync(At(partner), ct);

    private static RowKey At(string partner) => new("contact", RowKey.Of(partner));
}
