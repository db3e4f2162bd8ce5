/**
 * The synthetic sample of {@code trend demo}, and its page of maps. It may use {@code stack}, {@code operator} and
 * {@code output}, and no other package of {@code cli}.
 */
package org.geotrend.cli.internal.demo;
