package dev.separatrix.separator;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Steps 1 to 6 of the paper's Algorithm 1 (Miller, Teng, Thurston and Vavasis, 1997): a source of random spheres that
 * tend to split points evenly and to cross few balls around them. Nothing here verifies a sphere. Set-up reads a sample
 * of bounded size, and a draw costs O(d).
 */
public final class GreatCircles {
    /** A heavy stack of points pulls the centerpoint onto the sphere, where the dilation is singular. */
    private static final double FARTHEST_CENTER = 1 - 1e-9;

    private final Stereographic projection;
    private final double[] pole;
    private final double centerHeight;

    private GreatCircles(Stereographic projection, double[] center) {
        this.projection = projection;
        double norm = Vectors.norm(center);
        boolean central = !(norm > Vectors.ROUNDING);
        pole = central ? new double[center.length] : Vectors.scaled(1 / norm, center);
        centerHeight = central ? 0 : Math.min(norm, FARTHEST_CENTER);
    }

    /** Takes at least one point, all of one dimension from 2 to 5. */
    public static GreatCircles around(double[][] points, Centerpoint method, SplittableRandom random) {
        var projection = Stereographic.fitting(points, random);
        return new GreatCircles(projection, centerpoint(points, projection, method, random));
    }

    static double[] centerpoint(
            double[][] points, Stereographic projection, Centerpoint method, SplittableRandom random) {
        int dimension = points[0].length + 1;
        if (method == Centerpoint.RADON) {
            return RadonCenterpoint.of(
                    () -> projection.lift(points[random.nextInt(points.length)]), points.length, dimension);
        }
        double[][] sample = Stereographic.sample(points, LinearProgramCenterpoint.sampleSize(dimension), random);
        return LinearProgramCenterpoint.of(
                Arrays.stream(sample).map(projection::lift).toArray(double[][]::new), random);
    }

    /**
     * Draws a uniform great circle and undoes the dilation, the rotation and the projection. With the centerpoint c
     * rotated onto the pole, undoing the dilation by sqrt((1 - |c|) / (1 + |c|)) moves the circle's plane to pass through
     * c and shrinks its normal across the pole by sqrt(1 - |c|^2). A uniform normal stays uniform under rotation, so the
     * rotation amounts to taking the direction of c as the pole.
     */
    public Surface draw(SplittableRandom random) {
        double[] uniform = new double[pole.length];
        for (int axis = 0; axis < uniform.length; axis++) {
            uniform[axis] = random.nextGaussian();
        }
        double alongPole = Vectors.dot(uniform, pole);
        double shrink = Math.sqrt(1 - centerHeight * centerHeight);
        double[] normal = Vectors.along(Vectors.scaled(shrink, uniform), (1 - shrink) * alongPole, pole);
        return projection.lower(normal, alongPole * centerHeight);
    }
}
