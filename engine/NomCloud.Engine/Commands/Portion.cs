using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Commands;

/// <summary>A run of one caller's lines: a batch of those that were let in, and why the others were not.</summary>
internal sealed class Portion(Batch batch, long firstLine)
{
    public Batch Batch => batch;

    public long FirstLine => firstLine;

    /// <summary>Each with the index of the command that follows it.</summary>
    public List<(int Before, RefusedLine Refusal)> Refusals { get; } = [];

    /// <summary>Ends when the batch has its events.</summary>
    public Task Committed { get; set; } = Task.CompletedTask;
}
