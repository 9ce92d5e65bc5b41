using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Commands;

/// <summary>Consecutive lines of one caller: a batch of those that were taken, and why the others were not.</summary>
internal sealed class LineBatch(Batch batch, long firstLine)
{
    public Batch Batch => batch;

    public long FirstLine => firstLine;

    /// <summary>Each with the index of the command that follows it.</summary>
    public List<(int Before, RefusedLine Refusal)> Refusals { get; } = [];

    /// <summary>Ends when the batch has its events.</summary>
    public Task Committed { get; set; } = Task.CompletedTask;
}
