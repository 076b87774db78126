/** Reads the text format of qsim and of Google's random circuits (GRCS). */
package dev.separatrix.circuit.qsim;
