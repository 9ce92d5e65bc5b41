using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Functions.Settings;
using NomCloud.Local.Storage;

namespace NomCloud.Local;

/// <summary>
/// Several exchanges on one machine. Each has an Azurite of its own, which keeps nothing once stopped.
/// </summary>
public sealed class ExchangeGroup : IAsyncDisposable
{
    private static readonly TimeSpan LongestGreeting = TimeSpan.FromMinutes(2);

    private readonly Dictionary<string, LocalPlatform> platforms = [];
    private readonly List<Azurite> storage = [];

    private ExchangeGroup()
    {
    }

    /// <summary>In the order of their names as given.</summary>
    public IReadOnlyList<LocalPlatform> Platforms => [.. platforms.Values];

    public LocalPlatform this[string exchange] => platforms[exchange];

    /// <summary>Starts exchanges that know nothing of each other yet: see <see cref="LinkAsync"/>.</summary>
    /// <param name="options">For them all. Each gets a folder inside the data folder, and free ports.</param>
    /// <exception cref="PlatformException">One cannot start, and the others are stopped again.</exception>
    public static async Task<ExchangeGroup> StartAsync(
        IEnumerable<string> exchanges, PlatformOptions options, CancellationToken cancellation = default)
    {
        var group = new ExchangeGroup();
        try
        {
            foreach (var exchange in exchanges)
            {
                group.storage.Add(await Azurite.StartInMemoryAsync(options.Progress, cancellation));
                var own = options with
                {
                    Exchange = exchange,
                    DataFolder = Path.Combine(options.DataFolder, exchange),
                    Storage = group.storage[^1].ConnectionString,
                    Port = 0,
                };
                group.platforms.Add(exchange, await LocalPlatform.StartAsync(own, cancellation));
            }

            return group;
        }
        catch
        {
            await group.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// Makes exchanges each other's partners as their operators would: each may add to one queue of each other.
    /// </summary>
    public static async Task LinkAsync(IReadOnlyList<LocalPlatform> linked, CancellationToken cancellation = default)
    {
        var named = linked.Select(
            platform => (Name: platform.Services.GetRequiredService<PostTradeSettings>().Exchange, platform.Client))
            .ToList();
        foreach (var reader in named)
        {
            foreach (var writer in named.Where(other => other.Name != reader.Name))
            {
                if (!(await reader.Client.GetAsync<Page<PartnerView>>("/partners", cancellation)).Items.Any(
                    known => known.Name == writer.Name))
                {
                    await AddPartnerAsync(reader.Client, writer.Name, queue: null, cancellation);
                }

                var access = await reader.Client.PostAsync<PartnerAccess>(
                    $"/partners/{writer.Name}/access", cancellation: cancellation);
                await AddPartnerAsync(writer.Client, reader.Name, access.Queue, cancellation);
            }
        }

        foreach (var (one, other) in named.SelectMany((_, place) => named.Take(place), (one, other) => (one, other)))
        {
            await one.Client.PostAsync($"/partners/{other.Name}/hello", cancellation: cancellation);
        }

        // An event that was opened before they knew what each other speak would not be kept separate.
        var waited = Stopwatch.StartNew();
        foreach (var (name, client) in named)
        {
            while ((await client.GetAsync<Page<PartnerView>>("/partners", cancellation)).Items.FirstOrDefault(
                partner => partner.Speaks is null && named.Exists(each => each.Name == partner.Name)) is { } silent)
            {
                await Task.Delay(
                    waited.Elapsed < LongestGreeting
                        ? 100
                        : throw new PlatformException($"{name} has not heard from {silent.Name}."),
                    cancellation);
            }
        }
    }

    /// <summary>
    /// Has messages for some partners wait until they are linked again, and not fail at their last run's addresses.
    /// </summary>
    internal static async Task ForgetAddressesAsync(
        LocalPlatform platform, IReadOnlyList<string> partners, CancellationToken cancellation)
    {
        var known = partners.Count == 0
            ? []
            : (await platform.Client.GetAsync<Page<PartnerView>>("/partners", cancellation)).Items;
        foreach (var partner in known.Where(each => !each.FromSettings && partners.Contains(each.Name)))
        {
            await AddPartnerAsync(platform.Client, partner.Name, queue: null, cancellation);
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            await Task.WhenAll(platforms.Values.Select(platform => platform.DisposeAsync().AsTask()));
        }
        finally
        {
            await Task.WhenAll(storage.Select(azurite => azurite.DisposeAsync().AsTask()));
        }
    }

    private static async Task AddPartnerAsync(
        PlatformClient client, string name, string? queue, CancellationToken cancellation)
    {
        using var answer = await client.SendAsync(
            HttpMethod.Put, $"/partners/{name}", new PartnerRequest(queue), cancellation);
        answer.EnsureSuccessStatusCode();
    }
}
