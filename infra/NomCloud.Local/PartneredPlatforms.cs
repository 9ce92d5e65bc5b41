using NomCloud.Contracts;

namespace NomCloud.Local;

/// <summary>
/// An exchange and its partners on one clock. Each partner is a whole platform in a folder inside the exchange's, and
/// starts with it from then on.
/// </summary>
public sealed class PartneredPlatforms : IAsyncDisposable
{
    // Leaves each exchange room for four engines.
    private const int PortsEach = 10;

    private readonly List<(string Name, string Folder, LocalPlatform Platform)> started = [];

    private PartneredPlatforms()
    {
    }

    /// <summary>The exchange itself, and then its partners by name.</summary>
    public IReadOnlyList<(string Name, string Folder, LocalPlatform Platform)> Exchanges => started;

    /// <summary>Returns when all are each other's partners, and each one's connection.json is written.</summary>
    /// <param name="options">For them all. The partners' ports follow the exchange's, in steps of ten or more.</param>
    /// <param name="partners">Partners to add to those that the folder has.</param>
    /// <exception cref="PlatformException">One cannot start, and the others are stopped again.</exception>
    public static async Task<PartneredPlatforms> StartAsync(
        PlatformOptions options, IReadOnlyList<string> partners, CancellationToken cancellation = default)
    {
        var settings = PlatformSettings.From(options);
        var (own, root) = (settings[SettingNames.Exchange]!, Path.Combine(options.DataFolder, "partners"));
        var names = Checked(own, [.. Directory.Exists(root)
            ? new DirectoryInfo(root).GetDirectories().Select(each => each.Name).Where(ExchangeName.IsValid)
            : [], .. partners]);
        if (names.Count > 0 && options.FunctionsFolder is not null)
        {
            throw new PlatformException("An exchange without its functions cannot run partners. Use another folder.");
        }

        var group = new PartneredPlatforms();
        try
        {
            options = options with { AnnouncedLater = true };
            var first = await group.AddAsync(own, options, cancellation);
            await ExchangeGroup.ForgetAddressesAsync(first, names, cancellation);
            var step = PortsEach * ((2 * options.Engines.Count / PortsEach) + 1);
            foreach (var (place, name) in names.Index())
            {
                var partner = await group.AddAsync(name, options with
                {
                    DataFolder = Path.Combine(root, name),
                    Port = options.Port == 0 ? 0 : options.Port + (step * (place + 1)),
                    SharedClock = first.Clock,
                    Settings = options.Settings.Where(setting => !IsOfOneExchange(setting.Key)).ToDictionary(),
                    Exchange = name,
                }, cancellation);
                await ExchangeGroup.ForgetAddressesAsync(partner, [own, .. names], cancellation);
            }

            // Each start gives Azurite other ports, so the queues' addresses are handed over again.
            List<LocalPlatform> all = [.. group.started.Select(each => each.Platform)];
            await (names.Count == 0 ? Task.CompletedTask : ExchangeGroup.LinkAsync(all, cancellation));
            Enumerable.Reverse(all).ToList().ForEach(platform => platform.Announce());
            return group;
        }
        catch
        {
            await group.DisposeAsync();
            throw;
        }
    }

    /// <summary>Completes, with the cause, if a part of any of them stops by itself.</summary>
    public async Task<string> FailureAsync(CancellationToken cancellation) => await await Task.WhenAny(
        started.Select(async each => (started.Count > 1 ? $"{each.Name}: " : "")
            + await each.Platform.FailureAsync(cancellation)));

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(started.Select(each => each.Platform.DisposeAsync().AsTask()));

    private static bool IsOfOneExchange(string setting) =>
        setting.Equals(SettingNames.Exchange, StringComparison.OrdinalIgnoreCase)
        || setting.StartsWith("NomCloud:Partners:", StringComparison.OrdinalIgnoreCase);

    private static List<string> Checked(string own, List<string> partners)
    {
        List<string> names = [.. partners.Distinct().Order(StringComparer.Ordinal)];
        return names.Count == 0 ? names
            : names.Prepend(own).FirstOrDefault(name => !ExchangeName.IsValid(name)) is { } bad
                ? throw new PlatformException($"An exchange's name is {ExchangeName.Form}, and '{bad}' is not.")
            : names.Prepend(own).CountBy(name => name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Value > 1).Key is { } twice
                ? throw new PlatformException($"Two exchanges are named {twice}, whatever the case of the letters.")
            : names;
    }

    private async Task<LocalPlatform> AddAsync(string name, PlatformOptions options, CancellationToken cancellation)
    {
        started.Add((name, options.DataFolder, await LocalPlatform.StartAsync(options, cancellation)));
        return started[^1].Platform;
    }
}
