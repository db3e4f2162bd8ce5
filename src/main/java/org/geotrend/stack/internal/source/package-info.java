/**
 * Chooses the reader for what a user names as the input. The Java API, the command line and Spark all open their
 * sources here, so a new format is added in this one place. It may use every reader. It is left out of the plugin jars,
 * because the server reads only its own layers.
 */
package org.geotrend.stack.internal.source;
