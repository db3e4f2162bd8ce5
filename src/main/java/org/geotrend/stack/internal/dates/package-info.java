/**
 * Finds times, and the words that tell variables apart, in the names of files and bands. It works on text alone, and
 * uses no other package of {@code stack}. {@link org.geotrend.stack.NameDates} is its front.
 */
package org.geotrend.stack.internal.dates;
