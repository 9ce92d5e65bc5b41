namespace NomCloud.Engine.Sequencing;

/// <summary>
/// Something that acts on what the book did. One thread shows it every batch that is on disk, in journal order. While
/// it blocks, trading waits, so it must never wait on a network.
/// </summary>
internal interface IFollower
{
    /// <summary>Names its part of a snapshot.</summary>
    string Name { get; }

    /// <summary>
    /// The batch is valid only during the call. After a restart, those since the snapshot come again.
    /// </summary>
    void Follow(Batch batch);

    /// <summary>
    /// Fixes its state for a snapshot, quickly. What it returns runs on another thread while more batches are followed.
    /// That writes the state as it is now, and makes durable all that has been shown, which will not be shown again.
    /// </summary>
    Action<BinaryWriter> Capture();

    /// <summary>Called before any batch, if the engine starts from a snapshot that has its part.</summary>
    void Restore(BinaryReader state);

    /// <summary>
    /// In a standby, which writes nothing: lets go of what the active engine has put on disk. Called now and then.
    /// </summary>
    void KeepUp()
    {
    }

    /// <summary>The standby has the folder and the whole journal: writes what is missing, and all from now.</summary>
    void TakeOver()
    {
    }
}
