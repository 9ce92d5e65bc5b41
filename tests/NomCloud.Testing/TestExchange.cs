using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Local;

namespace NomCloud.Testing;

/// <summary>A whole platform in a temporary folder, with a movable clock.</summary>
/// <remarks>
/// The sweep of overdue cases is off, so that it cannot hide an orchestration that stops. Disposing fails on any
/// warning of the Function App that <see cref="TestLog.Expect"/> has not allowed.
/// </remarks>
internal sealed class TestExchange : IAsyncDisposable
{
    /// <summary>A Monday, before the open.</summary>
    public static readonly DateTimeOffset DefaultStart = EasternTime.Parse("2026-03-02T09:00:00");

    private const string SweepIsOff = "AzureWebJobs.SweepOverdueCases.Disabled";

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
        platform = await LocalPlatform.StartAsync(
            options with { Settings = new Dictionary<string, string?>(options.Settings) { [SweepIsOff] = "true" } });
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
        var unexpected = Log.Unexpected.ToList();
        await StopAsync();
        folder.Dispose();
        if (unexpected.Count > 0)
        {
            throw new InvalidOperationException($"Unexpected warnings:\n{string.Join('\n', unexpected)}");
        }
    }
}
