using MathNet.Numerics.LinearAlgebra;

namespace NomCloud.Suggestions;

/// <summary>A number, and how far off it is likely to be.</summary>
internal readonly record struct Estimate(double Value, double Error);

/// <summary>
/// A cubic smoothing spline, read at one place. It follows exact points closely and rough ones loosely, and runs on
/// straight beyond the last. It is solved as generalised least squares, which also gives the error.
/// </summary>
internal static class Spline
{
    /// <param name="points">At least one, each with its distance from the place.</param>
    /// <param name="slope">
    /// How steep the curve may plausibly be. It keeps one point, or two close ones, in hand.
    /// </param>
    /// <param name="bend">How much its slope may plausibly change over a distance of 1.</param>
    public static Estimate AtZero(List<(double Distance, Estimate Point)> points, double slope, double bend)
    {
        var covariance = Matrix<double>.Build.Dense(points.Count, points.Count, (row, column) =>
        {
            var (x, y) = (points[row].Distance, points[column].Distance);
            var (near, far) = (Math.Min(Math.Abs(x), Math.Abs(y)), Math.Max(Math.Abs(x), Math.Abs(y)));
            var shared = (slope * slope * x * y) + (x * y > 0 ? bend * bend * near * near * ((3 * far) - near) / 6 : 0);

            // The small excess keeps the matrix positive definite in floating point.
            return row == column ? (shared * (1 + 1e-9)) + Math.Pow(points[row].Point.Error, 2) : shared;
        });
        var weights = covariance.Cholesky().Solve(Vector<double>.Build.Dense(points.Count, 1));
        var total = weights.Sum();
        return new(
            weights.Zip(points, (weight, each) => weight * each.Point.Value).Sum() / total, Math.Sqrt(1 / total));
    }
}
