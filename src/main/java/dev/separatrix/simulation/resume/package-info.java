/**
 * What an interrupted job resumes from: its plans and its sums, as bytes. Each is tied by a digest to what it was
 * computed from, so that a stale one costs time and never gives a wrong number.
 */
package dev.separatrix.simulation.resume;
