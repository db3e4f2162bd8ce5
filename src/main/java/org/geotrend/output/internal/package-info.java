/**
 * Runs a job on this machine's threads, into files that appear whole or not at all. The command line and the Java API
 * share it. It may use {@code analysis}, {@code operator} and {@code output}.
 */
package org.geotrend.output.internal;
