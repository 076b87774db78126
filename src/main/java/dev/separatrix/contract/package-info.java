/** Compiles a plan into passes over tensors and runs them: layouts, buffers, slices and threads. */
package dev.separatrix.contract;
