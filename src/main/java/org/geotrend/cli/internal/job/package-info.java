/**
 * Runs a job from a terminal, with a check of its size, a progress bar and its warnings. It may use {@code operator},
 * {@code output} and {@code stack.internal.memory}, and no other package of {@code cli}.
 */
package org.geotrend.cli.internal.job;
