namespace NomCloud.Engine.Sequencing;

/// <summary>
/// The sender of a series of batches. Once the journal has refused one of them it refuses the later ones too, so
/// that no command takes effect after an earlier one was lost.
/// </summary>
internal sealed class Sender(string name)
{
    public string Name => name;

    /// <summary>Only for the journal's thread.</summary>
    public Exception? Refusal { get; set; }
}
