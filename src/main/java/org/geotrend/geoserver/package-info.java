/**
 * Starts the plugin inside GeoServer. {@code StartupGuard} checks that the server can run it, and only then loads the Spring
 * beans that are declared beside it in {@code *-beans.xml}.
 *
 * <p>This package and those below it are the only ones that use GeoServer's API. None of them is offered to programs.
 */
package org.geotrend.geoserver;
