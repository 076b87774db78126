/** Exact simplification of networks of small tensors whose indices all have size 2, as circuits give them. */
package dev.separatrix.network.simplify;
