/** Separatrix plans tensor-network contractions and simulates quantum circuits exactly, as a REST service. */
package dev.separatrix;
