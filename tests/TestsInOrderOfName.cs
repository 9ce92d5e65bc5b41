using NomCloud;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestClassOrderer<TestsInOrderOfName>]
[assembly: TestMethodOrderer<TestsInOrderOfName>]

namespace NomCloud;

/// <summary>
/// Gives the tests that share a fixture the same order on every machine. xUnit's own order changes with the folder
/// and the build, so a test that another one disturbs would fail only elsewhere.
/// </summary>
internal sealed class TestsInOrderOfName : ITestClassOrderer, ITestMethodOrderer
{
    public IReadOnlyCollection<T?> OrderTestClasses<T>(IReadOnlyCollection<T?> testClasses)
        where T : ITestClass => [.. testClasses.OrderBy(each => each?.TestClassName, StringComparer.Ordinal)];

    public IReadOnlyCollection<T?> OrderTestMethods<T>(IReadOnlyCollection<T?> testMethods)
        where T : ITestMethod => [.. testMethods.OrderBy(each => each?.MethodName, StringComparer.Ordinal)];
}
