/**
 * Runs a job from a terminal, with a progress bar and its warnings. It may use {@code operator} and {@code output}, and
 * no other package of {@code cli}.
 */
package org.geotrend.cli.internal.job;
