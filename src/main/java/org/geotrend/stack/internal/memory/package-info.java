/**
 * Refuses input that cannot fit in the Java heap, before it is read. The readers of the command line and the command
 * line itself use it. It uses only {@code analysis}.
 */
package org.geotrend.stack.internal.memory;
