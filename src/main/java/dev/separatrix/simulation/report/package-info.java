/** What a simulation hands back, in the shape in which it is stored and served. */
package dev.separatrix.simulation.report;
