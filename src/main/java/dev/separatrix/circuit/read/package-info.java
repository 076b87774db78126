/** Turns a saved file into a circuit: decodes it, tidies its characters and picks the reader. */
package dev.separatrix.circuit.read;
