/**
 * Reads one station's table of times and values as a stack of one pixel. Of the other internal packages of
 * {@code stack} it uses only {@code memory}. It is the only user of Commons CSV. It is left out of the plugin jars.
 */
package org.geotrend.stack.internal.table;
