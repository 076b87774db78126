/** Tensors, the index structure that joins them, and exact simplification. */
package dev.separatrix.network;
