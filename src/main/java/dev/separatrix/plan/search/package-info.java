/** The planner {@code auto}: a portfolio of starting trees, improved by annealing, with time given to what is winning. */
package dev.separatrix.plan.search;
