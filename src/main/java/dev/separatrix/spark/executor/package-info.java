/** What runs in Spark's executors. */
package dev.separatrix.spark.executor;
