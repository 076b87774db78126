package dev.separatrix.spark.wire;

import dev.separatrix.network.Tensor;
import java.io.Serializable;

/** A tensor in transit. */
public record WireTensor(double[] re, double[] im, long exponent) implements Serializable {
    public static WireTensor of(Tensor tensor) {
        return new WireTensor(tensor.re(), tensor.im(), tensor.exponent());
    }

    public Tensor tensor() {
        return new Tensor(re, im, exponent);
    }
}
