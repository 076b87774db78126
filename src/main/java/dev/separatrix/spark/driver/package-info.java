/** The Spark driver, a process of its own: cuts contractions into tasks and adds up their sums. */
package dev.separatrix.spark.driver;
