using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>Why a command was not carried out. A rule that returns one has changed nothing.</summary>
/// <param name="Message">Null if the reason's own words will do.</param>
internal readonly record struct Refusal(Reason Reason, string? Message = null)
{
    public static Refusal None => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Refusal(Reason reason) => new(reason);

    public static Refusal Setting(string message) => new(Reason.InvalidSetting, message);

    public static Refusal Invalid(string message) => new(Reason.InvalidCommand, message);
}
