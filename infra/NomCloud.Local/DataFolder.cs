namespace NomCloud.Local;

/// <summary>The layout of a platform's folder, and the lock that gives it to one platform at a time.</summary>
internal sealed class DataFolder : IDisposable
{
    private readonly string root;
    private readonly IDisposable held;

    /// <exception cref="PlatformException">The folder is in use, or cannot be written.</exception>
    public DataFolder(string path)
    {
        try
        {
            root = Path.GetFullPath(path);
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(root)
                : Directory.CreateDirectory(
                    root, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            held = FileLock.TryTake(Path.Combine(root, "platform.lock")) ?? throw new PlatformException(
                $"The folder {root} is already in use by a running NomCloud. "
                + "Stop that one, or choose another folder with --data.");
            WithdrawConnection();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new PlatformException($"'{path}' cannot be used as the data folder: {error.Message}", error);
        }
    }

    public string ConnectionFile => Path.Combine(root, Connection.FileName);

    public string KeysFile => Path.Combine(root, "keys.json");

    public string ClockFile => Path.Combine(root, "clock.json");

    public string Azurite => Path.Combine(root, "azurite");

    public string Engine(string name) => Path.Combine(root, "engines", name);

    public void WithdrawConnection()
    {
        if (File.Exists(ConnectionFile))
        {
            File.Delete(ConnectionFile);
        }
    }

    public void Dispose() => held.Dispose();
}
