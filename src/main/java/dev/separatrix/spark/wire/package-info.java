/** What the service, the driver and the executors say to each other. All three run the same build. */
package dev.separatrix.spark.wire;
