/** Sources of starting trees, each with its own view of what makes a network easy: cuts, coordinates or elimination. */
package dev.separatrix.plan.start;
