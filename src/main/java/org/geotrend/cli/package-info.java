/**
 * The commands of {@code trend}, and the options that they share. A command parses its flags, calls the packages that
 * do the work, and prints. It may use every package but {@code geoserver}, and is left out of the plugin jars.
 */
package org.geotrend.cli;
