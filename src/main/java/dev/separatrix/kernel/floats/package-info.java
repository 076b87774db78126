/** The single-precision kernels. The build adds those that are generated from the templates. */
@org.jspecify.annotations.NullMarked
package dev.separatrix.kernel.floats;
