using System.Diagnostics;
using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Cli.Tests.Certify;

/// <summary>samples/partner, installed, compiled and run as BX.</summary>
internal sealed class SamplePartner : IDisposable
{
    private static readonly NodeSample Sample = new("partner");

    private readonly Process process;

    private SamplePartner(Process process, string queue) => (this.process, Queue) = (process, queue);

    /// <summary>Where its partner writes to it.</summary>
    public string Queue { get; }

    public static async Task<SamplePartner> StartAsync(string partner, string to, Func<DateTimeOffset> now)
    {
        var storage = await TestStorage.NewAccountAsync();
        var process = await Sample.StartAsync(
            "--storage",
            storage,
            "--to",
            to,
            "--partner",
            partner,
            "--clock",
            EasternTime.Format(now()));
        var line = await process.StandardOutput.ReadLineAsync()
            ?? throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
        return new(process, line.Split(' ')[^1]);
    }

    public Task<string?> NextLineAsync() => process.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Limit);

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }
}
