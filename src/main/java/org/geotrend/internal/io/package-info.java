/**
 * File handling that several packages share.
 *
 * <p>This package uses the JDK alone, and any other package may use it. It is not offered to programs.
 */
package org.geotrend.internal.io;
