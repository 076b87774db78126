/**
 * Runs a plan's slices on Apache Spark. This is the service's side: it launches one driver for each job and never loads
 * Spark itself.
 */
package dev.separatrix.spark;
