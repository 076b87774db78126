/** What users send: the wire records, a strict reader of them, and their validation into a problem and its options. */
package dev.separatrix.simulation.request;
