using System.Text;
using System.Text.Json;
using NomCloud.Contracts;

namespace NomCloud.Local;

internal interface IVersioned
{
    int SchemaVersion { get; }
}

/// <summary>
/// A small JSON file in the data folder: only its owner can read it, and it is replaced whole or not at all.
/// </summary>
internal static class StateFile
{
    public const int SchemaVersion = 1;

    private static readonly JsonSerializerOptions Json = new(WireJson.Options)
    {
        WriteIndented = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <returns>Null if there is no such file.</returns>
    /// <exception cref="PlatformException">The file is damaged, or from a later release.</exception>
    public static T? Read<T>(string path)
        where T : class, IVersioned
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            var state = JsonSerializer.Deserialize<T>(File.ReadAllText(path), Json) ?? throw new JsonException();
            return state.SchemaVersion == SchemaVersion
                ? state
                : throw new PlatformException(
                    $"{path} has version {state.SchemaVersion}, and this release reads version {SchemaVersion}.");
        }
        catch (JsonException error)
        {
            throw new PlatformException(
                $"{path} is damaged at line {(error.LineNumber ?? 0) + 1}. Restore it, or use a new folder.", error);
        }
    }

    public static void Write<T>(string path, T state)
        where T : IVersioned =>
        WriteText(path, JsonSerializer.Serialize(state, Json));

    public static void WriteText(string path, string text)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var draft = path + ".new";
        File.Delete(draft);
        using (var file = new FileStream(draft, options))
        {
            file.Write(Encoding.UTF8.GetBytes(text + '\n'));
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
    }
}
