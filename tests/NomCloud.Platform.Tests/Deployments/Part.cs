namespace NomCloud.Platform.Tests.Deployments;

/// <summary>One part's process, through any number of lives. Each life has a port of its own.</summary>
internal sealed class Part(string name, IReadOnlyDictionary<string, string> settings) : IAsyncDisposable
{
    private readonly Lock gate = new();
    private ChildProgram? process;
    private string? address;

    /// <summary>Null while it is down.</summary>
    public string? Address
    {
        get
        {
            lock (gate)
            {
                return address is null || process!.HasExited ? null : address;
            }
        }
    }

    public async Task StartAsync()
    {
        var environment = settings
            .Select(setting => KeyValuePair.Create(
                PartProgram.Prefix + setting.Key.Replace(":", "__", StringComparison.Ordinal), setting.Value))
            .Concat(Processes.ShortLived)
            .ToDictionary();
        process = new ChildProgram(typeof(Part).Assembly.GetName().Name!, [PartProgram.Verb, name], environment);
        await Processes.UntilAsync(
            () => process.Output.Contains(PartProgram.Announcement, StringComparison.Ordinal) || process.HasExited);
        address = process.Output.Split(PartProgram.Announcement) is [_, var rest]
            ? rest.Trim()
            : throw new InvalidOperationException($"The {name} did not start: {process.Output}");
    }

    /// <exception cref="InvalidOperationException">It had died by itself.</exception>
    public async Task KillAsync()
    {
        if (Address is null)
        {
            throw new InvalidOperationException($"The {name} died by itself: {process?.Output}");
        }

        await DisposeAsync();
    }

    /// <summary>Sends SIGKILL.</summary>
    public async ValueTask DisposeAsync()
    {
        lock (gate)
        {
            address = null;
        }

        if (Interlocked.Exchange(ref process, null) is { } running)
        {
            await running.DisposeAsync();
        }
    }
}
