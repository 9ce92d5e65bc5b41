using System.Text;
using NomCloud.Engine.Faults;

namespace NomCloud.Engine.Disk;

/// <summary>Gives an engine's folder to one process at a time, and only ever to the engine that made it.</summary>
internal static class DataFolder
{
    /// <summary>The claim lasts until it is disposed or the process ends, however it ends.</summary>
    /// <exception cref="EngineStartException">The folder is in use, or is another engine's.</exception>
    public static IDisposable Claim(string folder, string engine)
    {
        Directory.CreateDirectory(folder);
        var claim = Lock(folder);
        try
        {
            CheckOwner(folder, engine);
            return claim;
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    private static FileStream Lock(string folder)
    {
        try
        {
            return File.Open(Path.Combine(folder, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException error)
        {
            throw new EngineStartException(
                $"Another engine is using {folder}. Stop it, or choose another folder.", error);
        }
    }

    // Under a new name, a replay would publish every old trade as a new one.
    private static void CheckOwner(string folder, string engine)
    {
        var path = Path.Combine(folder, "name");
        if (!File.Exists(path))
        {
            DurableFile.Write(path, Encoding.UTF8.GetBytes(engine));
        }
        else if (File.ReadAllText(path).Trim() is var owner && owner != engine)
        {
            throw new EngineStartException($"{folder} belongs to the engine named '{owner}', not to '{engine}'.");
        }
    }
}
