package org.geotrend.geoserver.internal.publish;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geoserver.ows.Request;
import org.geoserver.security.CoverageAccessLimits;
import org.geoserver.security.DataAccessLimits;
import org.geoserver.security.ResourceAccessManager;
import org.geoserver.security.ResourceAccessManagerWrapper;
import org.geoserver.security.SecureCatalogImpl;
import org.geoserver.security.WorkspaceAccessLimits;
import org.geotools.api.filter.Filter;
import org.geotrend.analysis.BadInputException;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.Refusal;
import org.geotrend.geoserver.internal.request.RequestScope;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;

/** Asks GeoServer's access manager who may publish, and who may read a layer. */
public final class Rights {
    /** The operations that give out a raster's values. GeoFence's rules can name any one of them. */
    private static final List<Operation> READING = List.of(
            new Operation("WMS", "GetMap"),
            new Operation("WMS", "GetFeatureInfo"),
            new Operation("WCS", "GetCoverage"));

    private final SecureCatalogImpl secure;
    private final Catalog catalog;
    private final DataRules rules;

    private record Operation(String service, String name) {}

    /** Takes the secure catalog and the raw one. */
    Rights(SecureCatalogImpl secure, Catalog catalog, DataRules rules) {
        this.secure = secure;
        this.catalog = catalog;
        this.rules = rules;
    }

    /**
     * Refuses a caller who does not administer the workspace. The secure catalog does not check what is added to it, so this
     * must be asked before any work. Only the server's administrators learn from a refusal which workspaces exist.
     */
    public WorkspaceInfo requireAdministrator(String workspace) {
        WorkspaceInfo info = catalog.getWorkspaceByName(workspace);
        boolean exists = info != null && info.getName().equals(workspace);
        Authentication user = Caller.user();
        if (user != null && !Caller.isAnonymous()) {
            boolean ofAll =
                    AuthorityUtils.authorityListToSet(user.getAuthorities()).contains(Caller.ADMINISTRATOR);
            if (ofAll && !exists) {
                throw new BadInputException(
                        ResultName.INPUT,
                        "there is no workspace " + quote(workspace) + "; create it, or name another.");
            }
            WorkspaceAccessLimits limits =
                    exists ? secure.getResourceAccessManager().getAccessLimits(user, info) : null;
            if (ofAll || (limits != null && limits.isAdminable())) {
                return Objects.requireNonNull(info);
            }
        }
        throw Refusal.denied(
                ResultName.INPUT,
                "only an administrator of the workspace " + quote(workspace) + " may publish or unpublish there."
                        + (Caller.isAnonymous()
                                ? " Log in, or use trend:Compute."
                                : " Name a workspace of yours, or use trend:Compute."));
    }

    /** Whether an extension such as GeoFence decides on access, in place of GeoServer's own data rules. */
    public boolean isLeftToAnExtension() {
        return !secure.isDefaultAccessManager();
    }

    /** Whether anyone may read all of a layer of the raw catalog, in every service. */
    boolean isOpen(ResourceInfo layer) {
        return reads(Caller.ANONYMOUS, layer);
    }

    /**
     * The roles that may read all of a layer, in every service; null where anyone may.
     *
     * @throws BadInputException where the layer is restricted by rules that cannot be copied
     */
    public @Nullable Set<String> readersOf(CoverageInfo source) {
        CoverageInfo raw = catalog.getCoverage(source.getId());
        if (raw == null) {
            throw BadInputException.inSource(
                    "it was deleted while the job ran, so nobody knows who may read its trend.");
        }
        if (isOpen(raw)) {
            return null;
        }
        if (isLeftToAnExtension()) {
            throw new BadInputException(
                    "readers",
                    "the source is restricted by a security extension whose rules cannot be copied. Publish into a"
                            + " workspace that is restricted likewise, with readers=workspace.");
        }
        Set<String> roles = rules.roles();
        roles.removeIf(role -> role.equals(DataRules.EVERYONE) || role.isBlank() || !reads(role, raw));
        return roles;
    }

    /**
     * Puts the question once for each operation, as a real request would. The answers can differ: a layer group restricts
     * its members in WMS alone, and GeoFence skips a rule that names another operation than the request's.
     */
    private boolean reads(String role, ResourceInfo layer) {
        List<GrantedAuthority> roles = AuthorityUtils.createAuthorityList(role);
        Authentication user = role.equals(Caller.ANONYMOUS)
                ? new AnonymousAuthenticationToken("geoserver", "anonymous", roles)
                : new UsernamePasswordAuthenticationToken("", "", roles);
        ResourceAccessManager filtered = secure.getResourceAccessManager();
        // GeoServer's filters around the manager hide a disabled layer from any named operation, and a new result is
        // disabled
        // until it is whole. So they are asked about the service, and only the manager itself about the operation.
        ResourceAccessManager manager =
                filtered instanceof ResourceAccessManagerWrapper wrapper ? wrapper.unwrap() : filtered;
        return READING.stream()
                .allMatch(operation -> reads(user, layer, filtered, operation.service, null)
                        && reads(user, layer, manager, operation.service, operation.name));
    }

    private static boolean reads(
            Authentication user,
            ResourceInfo layer,
            ResourceAccessManager manager,
            String service,
            @Nullable String operation) {
        Request request = new Request();
        request.setService(service);
        request.setRequest(operation);
        WorkspaceInfo workspace = layer.getStore().getWorkspace();
        try (RequestScope scope = RequestScope.of(request, workspace.isIsolated() ? workspace : null)) {
            return isUnlimited(manager.getAccessLimits(user, layer));
        }
    }

    private static boolean isUnlimited(@Nullable DataAccessLimits limits) {
        return limits == null
                || ((limits.getReadFilter() == null || Filter.INCLUDE.equals(limits.getReadFilter()))
                        && !(limits instanceof CoverageAccessLimits coverage
                                && (coverage.getRasterFilter() != null || coverage.getParams() != null)));
    }
}
