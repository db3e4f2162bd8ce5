package org.geotrend.geoserver.internal.publish;

import static org.geotrend.analysis.BadInputException.quote;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.ResourceInfo;
import org.geoserver.catalog.WorkspaceInfo;
import org.geoserver.ows.Dispatcher;
import org.geoserver.ows.Request;
import org.geoserver.security.AccessMode;
import org.geoserver.security.CoverageAccessLimits;
import org.geoserver.security.DataAccessLimits;
import org.geoserver.security.SecureCatalogImpl;
import org.geoserver.security.WorkspaceAccessLimits;
import org.geoserver.security.impl.DataAccessRule;
import org.geoserver.security.impl.DataAccessRuleDAO;
import org.geotools.api.filter.Filter;
import org.geotrend.analysis.BadInputException;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.Refusal;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;

/** Who may publish, and who may read what is published. */
public final class Rights {
    private static final String EVERYONE = "*";

    private final SecureCatalogImpl secure;
    private final Catalog catalog;
    private final DataAccessRuleDAO rules;

    /** Takes the secure catalog and the raw one. */
    Rights(SecureCatalogImpl secure, Catalog catalog, DataAccessRuleDAO rules) {
        this.secure = secure;
        this.catalog = catalog;
        this.rules = rules;
    }

    /** The secure catalog checks no additions, so this must be asked. Only administrators learn which workspaces exist. */
    public void requireAdministrator(String workspace) {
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
                return;
            }
        }
        throw Refusal.denied(
                ResultName.INPUT,
                "only an administrator of the workspace " + quote(workspace) + " may publish or unpublish there."
                        + (Caller.isAnonymous()
                                ? " Log in, or use trend:Compute."
                                : " Name a workspace of yours, or use trend:Compute."));
    }

    /** Whether anyone may read all of a layer of the raw catalog, in every service. */
    boolean isOpen(ResourceInfo layer) {
        return reads(Caller.ANONYMOUS, layer);
    }

    /** The roles that may read all of a layer, in every service; null where anyone may. */
    public @Nullable Set<String> readersOf(CoverageInfo source) {
        CoverageInfo raw = catalog.getCoverageByName(source.prefixedName());
        if (isOpen(raw)) {
            return null;
        }
        if (!secure.isDefaultAccessManager()) {
            throw new BadInputException(
                    "readers",
                    "the source is restricted by a security extension whose rules cannot be copied. Publish into a"
                            + " workspace that is restricted likewise, with readers=workspace.");
        }
        Set<String> roles = new TreeSet<>();
        rules.getRules().forEach(rule -> roles.addAll(rule.getRoles()));
        roles.removeIf(role -> role.equals(EVERYONE) || role.isBlank() || !reads(role, raw));
        return roles;
    }

    /** Layer groups restrict their members in WMS alone, so the question is also put as WMS would put it. */
    private boolean reads(String role, ResourceInfo layer) {
        List<GrantedAuthority> roles = AuthorityUtils.createAuthorityList(role);
        Authentication user = role.equals(Caller.ANONYMOUS)
                ? new AnonymousAuthenticationToken("geoserver", "anonymous", roles)
                : new UsernamePasswordAuthenticationToken("", "", roles);
        Request real = Dispatcher.REQUEST.get();
        try {
            for (String service : List.of("WMS", "WCS")) {
                Request request = new Request();
                request.setService(service);
                Dispatcher.REQUEST.set(request);
                if (!isUnlimited(secure.getResourceAccessManager().getAccessLimits(user, layer))) {
                    return false;
                }
            }
            return true;
        } finally {
            Dispatcher.REQUEST.set(real);
        }
    }

    private static boolean isUnlimited(@Nullable DataAccessLimits limits) {
        return limits == null
                || ((limits.getReadFilter() == null || Filter.INCLUDE.equals(limits.getReadFilter()))
                        && !(limits instanceof CoverageAccessLimits coverage
                                && (coverage.getRasterFilter() != null || coverage.getParams() != null)));
    }

    /** The roles of a layer's own read rule, or of a workspace's for the layer *; null without such a rule. */
    public @Nullable Set<String> rule(String workspace, String layer) {
        return find(workspace, layer).map(rule -> Set.copyOf(rule.getRoles())).orElse(null);
    }

    /** The roles that read a workspace's layers unless these have a rule; null where anyone does. */
    public @Nullable Set<String> readersOf(String workspace) {
        Set<String> own = rule(workspace, EVERYONE);
        Set<String> roles = own == null ? rule(EVERYONE, EVERYONE) : own;
        return roles == null || roles.contains(EVERYONE) ? null : roles;
    }

    /** The roles that are in both, where null stands for all. Administrators read everything. */
    public static @Nullable Set<String> common(@Nullable Set<String> some, @Nullable Set<String> others) {
        if (some == null || (others != null && some.contains(EVERYONE))) {
            return others == null || !others.isEmpty() ? others : Set.of(Caller.ADMINISTRATOR);
        }
        Set<String> roles = new TreeSet<>(some);
        if (others != null && !others.contains(EVERYONE)) {
            roles.retainAll(others);
        }
        return roles.isEmpty() ? Set.of(Caller.ADMINISTRATOR) : roles;
    }

    /** Gives each layer its read rule, or takes it away for null. */
    void setRules(String workspace, Map<String, @Nullable Set<String>> readers) throws IOException {
        boolean changed = false;
        for (Map.Entry<String, @Nullable Set<String>> layer : readers.entrySet()) {
            Set<String> roles = layer.getValue();
            if (!Objects.equals(roles, rule(workspace, layer.getKey()))) {
                find(workspace, layer.getKey()).ifPresent(rules::removeRule);
                if (roles != null) {
                    rules.addRule(new DataAccessRule(workspace, layer.getKey(), AccessMode.READ, new HashSet<>(roles)));
                }
                changed = true;
            }
        }
        if (changed) {
            // GeoServer sees a change by its time in milliseconds, and would miss a second one within the same.
            LockSupport.parkNanos(2_000_000);
            rules.storeRules();
        }
    }

    private Optional<DataAccessRule> find(String workspace, String layer) {
        return rules.getRules().stream()
                .filter(rule -> rule.getAccessMode() == AccessMode.READ
                        && workspace.equals(rule.getRoot())
                        && layer.equals(rule.getLayer()))
                .findFirst();
    }
}
