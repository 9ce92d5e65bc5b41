using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Testing;

/// <summary>A whole platform in a temporary folder, with a movable clock.</summary>
internal sealed class TestExchange : IAsyncDisposable
{
    /// <summary>A Monday, before the open.</summary>
    public static readonly DateTimeOffset DefaultStart = EasternTime.Parse("2026-03-02T09:00:00");

    private readonly TempFolder folder = new();
    private PlatformOptions options = new();
    private LocalPlatform? platform;

    private TestExchange()
    {
    }

    public LocalPlatform Platform => platform ?? throw new InvalidOperationException("The exchange is stopped.");

    public string Folder => folder.Path;

    /// <summary>Warnings and errors, from every start.</summary>
    public TestLog Log { get; } = new();

    public PlatformClient Operator => Platform.Client;

    public PlatformClient Official => Operator.Official;

    public IServiceProvider Services => Platform.Services;

    public DateTimeOffset Now => Platform.Clock.GetUtcNow();

    /// <param name="adjust">
    /// Changes the options. Storage is an account on the run's shared Azurite, which outlasts a restart; set it to
    /// null for an Azurite that is restarted too.
    /// </param>
    public static async Task<TestExchange> StartAsync(Func<PlatformOptions, PlatformOptions>? adjust = null)
    {
        var exchange = new TestExchange();
        exchange.options = new PlatformOptions
        {
            DataFolder = exchange.Folder,
            ClockStart = DefaultStart,
            Storage = await TestStorage.NewAccountAsync(),
            Logging = logging => logging.AddProvider(exchange.Log),
        };
        try
        {
            await exchange.RestartAsync(adjust);
            return exchange;
        }
        catch
        {
            await exchange.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// Issues a participant's key. After a restart, carry it over with <c>Operator.As(client.Key)</c>.
    /// </summary>
    public Task<PlatformClient> ParticipantAsync(string name) => Operator.IssueKeyAsync(Role.Participant, name);

    public Task MoveClockAsync(DateTimeOffset to) => Operator.MoveClockAsync(to);

    public Task AdvanceClockAsync(TimeSpan by) => MoveClockAsync(Now + by);

    /// <summary>
    /// Stops, if running, and starts on the same folder and storage. The ports change; the keys do not.
    /// </summary>
    public async Task RestartAsync(Func<PlatformOptions, PlatformOptions>? adjust = null)
    {
        await StopAsync();
        options = adjust?.Invoke(options) ?? options;
        platform = await LocalPlatform.StartAsync(options);
    }

    public async Task StopAsync()
    {
        if (Interlocked.Exchange(ref platform, null) is { } running)
        {
            await running.DisposeAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        folder.Dispose();
    }
}
