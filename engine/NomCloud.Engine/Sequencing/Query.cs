using System.Runtime.ExceptionServices;
using NomCloud.Matching;

namespace NomCloud.Engine.Sequencing;

/// <summary>Reads the book between two commands. It changes nothing, so only its caller sees it fail.</summary>
internal sealed class Query<T>(Func<MatchingEngine, T> read) : Work
{
    private T? answer;
    private ExceptionDispatchInfo? failure;

    public T Answer
    {
        get
        {
            failure?.Throw();
            return answer!;
        }
    }

    public override void AtMatcher(Matcher matcher)
    {
        try
        {
            answer = read(matcher.Engine);
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }
}
