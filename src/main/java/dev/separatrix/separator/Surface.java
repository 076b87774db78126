package dev.separatrix.separator;

/** A sphere, or the plane that a sphere through infinity is. */
public sealed interface Surface {
    /** The signed distance from the surface, negative inside. */
    double height(double[] point);

    /** How far {@link #height} may differ from any other sound evaluation in double precision, with room to spare. */
    double uncertainty(double[] point, double height);

    record Sphere(double[] center, double radius) implements Surface {
        @Override
        public double height(double[] point) {
            return Vectors.distance(point, center) - radius;
        }

        @Override
        public double uncertainty(double[] point, double height) {
            return Vectors.ROUNDING * (radius + Math.abs(height));
        }
    }

    /** Inside is {@code normal . x < offset}. */
    record Plane(double[] normal, double offset) implements Surface {
        @Override
        public double height(double[] point) {
            return (Vectors.dot(normal, point) - offset) / Vectors.norm(normal);
        }

        @Override
        public double uncertainty(double[] point, double height) {
            return Vectors.ROUNDING * (Vectors.norm(point) + Math.abs(height));
        }
    }
}
