namespace NomCloud.Matching;

/// <summary>
/// A defect showed in one class's timer, and the engine that threw it must not be used again. A replay gets past the
/// timer if <see cref="Remedy"/> is put before the command that fired it.
/// </summary>
public sealed class TimerException : Exception
{
    internal TimerException(OptionClass optionClass, long due, Exception cause)
        : base($"A timer of {optionClass.Underlying} failed.", cause) =>
        Remedy = EngineCommand.Of(new CloseClass(optionClass.Underlying)) with { Ticks = due - 1 };

    /// <summary>A <see cref="CloseClass"/>, stamped just before the timer's time.</summary>
    public EngineCommand Remedy { get; }
}
