package dev.separatrix.network;

import java.util.List;

/** An einsum with its numbers: one tensor for each input of the structure. */
public record Network(Structure structure, List<Tensor> tensors) {
    public Network {
        if (tensors.size() != structure.tensorCount()) {
            throw new IllegalArgumentException(tensors.size() + " tensors for " + structure.tensorCount() + " inputs");
        }
    }
}
