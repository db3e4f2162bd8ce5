/**
 * Reads one station's table of times and values as a stack of one pixel. It uses no other internal package of
 * {@code stack}, and is the only user of Commons CSV. It is left out of the plugin jars.
 */
package org.geotrend.stack.internal.table;
