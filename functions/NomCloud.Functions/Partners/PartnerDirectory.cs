using System.Diagnostics;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Partners;

/// <param name="Queue">The address of our queue in its account. Until that is known, what we have for it waits.</param>
internal sealed record Partner(string Name, string? Queue, bool FromSettings = false)
{
    private const int LongestAddress = 2000;

    /// <summary>The queue in our account that it alone may write to.</summary>
    internal string InboundQueue => InboundQueueOf(Name);

    public static string InboundQueueOf(string name) => $"partner-{name.ToLowerInvariant()}";

    public string? Fault(string ownName) =>
        !ExchangeName.IsValid(Name) ? $"A partner's name is {ExchangeName.Form}."
        : !ExchangeName.IsValid(ownName) ? $"To have partners, {SettingNames.Exchange} must be {ExchangeName.Form}."
        : Name.Equals(ownName, StringComparison.OrdinalIgnoreCase) ? "An exchange cannot be its own partner."
        : Queue is null ? null
        : FaultInAddress(Queue);

    private static string? FaultInAddress(string text) =>
        text.Length > LongestAddress || !Uri.TryCreate(text, UriKind.Absolute, out var address)
            || address is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true })
            || address.AbsolutePath.Length < 2
            ? "The queue must be an https URL, such as https://ACCOUNT.queue.core.windows.net/partner-nom."

        // Our identity's token is good for our own storage too, so it is shown to nobody but Azure.
        : address.Query.Length == 0 && !address.Host.EndsWith(".queue.core.windows.net", StringComparison.Ordinal)
            ? "A queue outside Azure needs a shared access signature in its URL."
        : null;
}

/// <summary>The exchanges that we work with: those in the settings, and those that an operator has added.</summary>
internal sealed class PartnerDirectory(StorageAccount account, PartnerSettings settings)
{
    private const string Partition = "partner";

    // How long another instance of the app may go on with an old list.
    private static readonly TimeSpan Trusted = TimeSpan.FromSeconds(10);

    private readonly Table table = new(account, TableNames.Partners);
    private volatile Reading? latest;
    private long changedAt;

    /// <summary>In the order of their names.</summary>
    public async Task<IReadOnlyList<Partner>> ListAsync(CancellationToken ct)
    {
        if (latest is { } known && known.At > Volatile.Read(ref changedAt)
            && Stopwatch.GetElapsedTime(known.At) < Trusted)
        {
            return known.Partners;
        }

        var at = Stopwatch.GetTimestamp();
        var added = await table.ListAsync<Partner>(Partition, ct).Select(row => row.Value).ToListAsync(ct);
        var all = settings.Partners.UnionBy(added, each => each.InboundQueue)
            .OrderBy(each => each.Name, StringComparer.Ordinal);
        return (latest = new Reading([.. all], at)).Partners;
    }

    public async Task<Partner?> FindAsync(string? name, CancellationToken ct) =>
        name is null ? null : (await ListAsync(ct)).FirstOrDefault(partner => partner.Name == name);

    public async Task AddAsync(Partner partner, CancellationToken ct)
    {
        await table.PutAsync(At(partner), partner, ct);
        Volatile.Write(ref changedAt, Stopwatch.GetTimestamp());
    }

    public async Task RemoveAsync(Partner partner, CancellationToken ct)
    {
        await table.DeleteAsync(At(partner), ct);
        Volatile.Write(ref changedAt, Stopwatch.GetTimestamp());
    }

    private static RowKey At(Partner partner) => new(Partition, partner.InboundQueue);

    private sealed record Reading(IReadOnlyList<Partner> Partners, long At);
}
