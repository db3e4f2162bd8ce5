package org.geotrend.geoserver.internal.request;

import org.geoserver.catalog.PublishedInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geoserver.ows.Dispatcher;
import org.geoserver.ows.LocalPublished;
import org.geoserver.ows.LocalWorkspace;
import org.geoserver.ows.Request;
import org.jspecify.annotations.Nullable;

/**
 * Changes which request GeoServer believes that this thread works for, until it is closed.
 *
 * <p>GeoServer's answers depend on that request. During any OWS request even the raw catalog hides the isolated
 * workspaces, and during a request to one workspace's own service, the access manager hides all other workspaces.
 */
public final class RequestScope implements AutoCloseable {
    private final @Nullable Request request = Dispatcher.REQUEST.get();
    private final @Nullable WorkspaceInfo workspace = LocalWorkspace.get();
    private final @Nullable PublishedInfo layer = LocalPublished.get();

    private RequestScope() {}

    /** Leaves the request, so that the raw catalog shows all that it holds. */
    public static RequestScope none() {
        return of(null, null);
    }

    /**
     * Enters another request.
     *
     * @param workspace the workspace to whose own service the request is made; null for the global service
     */
    public static RequestScope of(@Nullable Request request, @Nullable WorkspaceInfo workspace) {
        RequestScope scope = new RequestScope();
        enter(request, workspace, null);
        return scope;
    }

    private static void enter(
            @Nullable Request request, @Nullable WorkspaceInfo workspace, @Nullable PublishedInfo layer) {
        Dispatcher.REQUEST.set(request);
        LocalWorkspace.set(workspace);
        LocalPublished.set(layer);
    }

    @Override
    public void close() {
        enter(request, workspace, layer);
    }
}
