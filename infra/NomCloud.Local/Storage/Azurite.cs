using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace NomCloud.Local.Storage;

/// <summary>
/// Microsoft's storage emulator as a child process, on loopback ports that the system chooses, under a key made
/// for this run. It saves and stops when disposed, and also when this process dies.
/// </summary>
internal sealed partial class Azurite : IAsyncDisposable
{
    private const int SpareAccounts = 512;
    private static readonly string[] Services = ["blob", "queue", "table"];

    private readonly Process process;
    private readonly Task<string> errors;
    private readonly AzuriteClaim? claim;
    private readonly string key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
    private readonly List<string> endpoints = [];
    private int accountsGiven;
    private int disposed;

    private Azurite(string script, string? folder, AzuriteClaim? claim, string? announcement = null)
    {
        var node = NodeProgram.Node(["--eval", Launcher(), "--", "azurite", .. Arguments(folder)]);
        node.Environment["NOMCLOUD_AZURITE"] = script;
        node.Environment["NOMCLOUD_ANNOUNCEMENT"] = announcement;
        node.Environment["AZURITE_ACCOUNTS"] =
            string.Join(
                ';', Enumerable.Range(0, folder is null ? SpareAccounts : 1).Select(n => $"{AccountName(n)}:{key}"));
        node.Environment.Remove("AZURITE_DB");
        process = NodeProgram.Start(node);
        errors = process.StandardError.ReadToEndAsync();
        Exited = process.WaitForExitAsync();
        this.claim = claim;
    }

    public string ConnectionString => ConnectionStringOf(0);

    public int ProcessId => process.Id;

    public Task Exited { get; }

    /// <summary>Keeps its data in a folder, which nobody else may be using.</summary>
    /// <param name="announcement">
    /// A file that tells others where to connect. It is deleted even if this process is killed.
    /// </param>
    /// <exception cref="PlatformException">Node is missing, or Azurite cannot be installed or started.</exception>
    public static async Task<Azurite> StartAsync(
        string folder, IProgress<string>? progress =
            null, string? announcement = null, CancellationToken cancellation = default)
    {
        folder = Directory.CreateDirectory(folder).FullName;
        var claim = new AzuriteClaim(folder);
        await claim.WaitForLastHolderAsync(progress, cancellation);
        return await new Azurite(
            await AzuriteInstallation.EnsureAsync(progress, cancellation), folder, claim, announcement)
            .ListeningAsync(cancellation);
    }

    /// <summary>Keeps nothing once stopped, and has accounts to spare: see <see cref="NewAccount"/>.</summary>
    public static async Task<Azurite> StartInMemoryAsync(
        IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        await new Azurite(await AzuriteInstallation.EnsureAsync(progress, cancellation), folder: null, claim: null)
            .ListeningAsync(cancellation);

    /// <summary>
    /// The connection string of an empty account, so that one in-memory Azurite can serve many users.
    /// </summary>
    public string NewAccount() =>
        Interlocked.Increment(ref accountsGiven) is < SpareAccounts and var number && claim is null
        ? ConnectionStringOf(number)
        : throw new InvalidOperationException("This Azurite has no account to spare.");

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 0)
        {
            process.StandardInput.Close();
            await Exited;
            claim?.Release();
            process.Dispose();
        }
    }

    private static string AccountName(int number) => number == 0 ? "nomcloud" : $"nomcloud{number}";

    private static string Launcher()
    {
        using var reader = new StreamReader(
            typeof(Azurite).Assembly.GetManifestResourceStream("azurite-launcher.cjs")!);
        return reader.ReadToEnd();
    }

    private static IEnumerable<string> Arguments(string? folder) =>
    [
        "--silent", "--disableTelemetry", "--skipApiVersionCheck",
        .. folder is null ? ["--inMemoryPersistence"] : new[] { "--location", folder },
        // The clients keep an idle connection for a minute, and would stumble on one that Azurite had just closed.
        .. Services.SelectMany(service =>
            new[] { $"--{service}Host", "127.0.0.1", $"--{service}Port", "0", $"--{service}KeepAliveTimeout", "300" }),
    ];

    [GeneratedRegex(@"^Azurite (\w+) service is successfully listening at (\S+)")]
    private static partial Regex Listening();

    private string ConnectionStringOf(int account) =>
        $"DefaultEndpointsProtocol=http;AccountName={AccountName(account)};AccountKey={key};"
        + string.Join(';', endpoints.Select(endpoint => $"{endpoint}/{AccountName(account)}"));

    private async Task<Azurite> ListeningAsync(CancellationToken cancellation)
    {
        try
        {
            claim?.Record(process);
            while (endpoints.Count < Services.Length)
            {
                var line = await process.StandardOutput.ReadLineAsync(cancellation)
                    ?? throw new PlatformException(
                        $"Azurite stopped as it started. It needs Node.js 20 or later."
                        + $"{Environment.NewLine}{(await errors).Trim()}");
                if (Listening().Match(line) is { Success: true } match)
                {
                    endpoints.Add($"{match.Groups[1]}Endpoint={match.Groups[2]}");
                }
            }

            _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
            return this;
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }
}
