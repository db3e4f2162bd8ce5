/**
 * Runs a job from a terminal: its threads, its progress bar, and output files that appear whole or not at all. It may
 * use {@code operator} and {@code output}, and no other package of {@code cli}.
 */
package org.geotrend.cli.internal.job;
