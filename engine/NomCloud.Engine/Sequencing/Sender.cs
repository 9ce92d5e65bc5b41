namespace NomCloud.Engine.Sequencing;

/// <summary>
/// Who sends a run of batches. Once the journal has refused one of the run it refuses the rest, so that what it
/// holds is always the run's beginning, with no hole.
/// </summary>
internal sealed class Sender(string name)
{
    public string Name => name;

    /// <summary>Only for the journal's thread.</summary>
    public Exception? Refusal { get; set; }
}
