package dev.separatrix.separator;

/** The closed ball that stands for a tensor. Balls of tensors that share an index meet. */
public record Ball(double[] center, double radius) {}
