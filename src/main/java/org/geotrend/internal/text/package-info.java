/**
 * Small helpers for the documents that several packages write: an XML writer, and the colour arithmetic and labels of
 * styles. It may use the JDK alone.
 */
package org.geotrend.internal.text;
