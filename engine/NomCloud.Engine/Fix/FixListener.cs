using Microsoft.Extensions.Logging;
using NomCloud.Engine.Faults;

namespace NomCloud.Engine.Fix;

/// <summary>
/// Opens a gateway on its port. A standby cannot try the port until the last engine has gone, so if it cannot be had
/// then, the engine trades without it and keeps trying.
/// </summary>
internal sealed class FixListener(FixSettings settings, FixSessions sessions, ILogger logger, CancellationToken cutOff)
    : IAsyncDisposable
{
    private readonly Outage outage = new($"The FIX port {settings.EndPoint.Port}", logger);
    private volatile FixGateway? gateway;

    /// <summary>HOST:PORT, once it is open.</summary>
    public string? Address => gateway?.Address;

    /// <exception cref="EngineStartException">The port cannot be had.</exception>
    public void Open() => gateway = new FixGateway(settings, sessions, logger, cutOff);

    public bool TryOpen()
    {
        try
        {
            Open();
            outage.Worked();
        }
        catch (EngineStartException error)
        {
            outage.Failed(error);
        }

        return gateway is not null;
    }

    public async Task KeepTryingAsync(CancellationToken stop)
    {
        do
        {
            await Task.Delay(outage.Pause, stop);
        }
        while (!TryOpen());
    }

    public ValueTask DisposeAsync() => gateway?.DisposeAsync() ?? default;
}
