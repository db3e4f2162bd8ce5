/**
 * A job on Apache Spark, written into a folder with one GeoTIFF for each square block of the result. {@link
 * org.geotrend.spark.SparkRun} checks the folder and starts the two passes, in which each task runs the same operator
 * as a local job. A run that was stopped goes on from the blocks that are done.
 *
 * <p>This package may use Spark, Hadoop and the packages from {@code stats} to {@code output}. It is built only by the
 * Maven profile {@code spark}.
 */
package org.geotrend.spark;
