/**
 * Finds, downloads and runs a GeoServer, for {@code trend install} and {@code trend serve}. It reaches the server
 * through its files and HTTP, never through its classes. Of {@code cli} it may use only {@code job}.
 */
package org.geotrend.cli.internal.server;
