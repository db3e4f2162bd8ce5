package org.geotrend.geoserver.internal.publish;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.geoserver.security.AccessMode;
import org.geoserver.security.impl.DataAccessRule;
import org.geoserver.security.impl.DataAccessRuleDAO;
import org.geotrend.geoserver.internal.request.Caller;
import org.jspecify.annotations.Nullable;

/** GeoServer's data security rules, those of {@code layers.properties}, as far as they concern results. */
final class DataRules {
    static final String EVERYONE = "*";

    private final DataAccessRuleDAO rules;

    /** One rule, such as {@code maps.ndvi.r=ROLE_STAFF}, as a value that a {@link Journal} can hold. */
    record Rule(String workspace, String layer, String mode, Set<String> roles) {
        private static final String READ = "READ";

        boolean isFor(String otherWorkspace, String otherLayer) {
            return workspace.equals(otherWorkspace) && layer.equals(otherLayer);
        }

        boolean isReading() {
            return mode.equals(READ);
        }

        /** What a rule is about. GeoServer holds one rule for each. */
        List<String> key() {
            return List.of(workspace, layer, mode);
        }

        static Rule reading(String workspace, String layer, Set<String> roles) {
            return new Rule(workspace, layer, READ, Set.copyOf(roles));
        }
    }

    DataRules(DataAccessRuleDAO rules) {
        this.rules = rules;
    }

    /** Every role that a rule names. */
    Set<String> roles() {
        Set<String> roles = new TreeSet<>();
        rules.getRules().forEach(rule -> roles.addAll(rule.getRoles()));
        return roles;
    }

    /**
     * The rules that GeoServer would remove together with these layers. It ignores letter case when it does so, and so may
     * take the rules of another layer too.
     */
    List<Rule> on(String workspace, Collection<String> layers) {
        return rules.getRules().stream()
                .filter(rule -> workspace.equalsIgnoreCase(rule.getRoot())
                        && layers.stream().anyMatch(layer -> layer.equalsIgnoreCase(rule.getLayer())))
                .map(rule -> new Rule(
                        rule.getRoot(), rule.getLayer(), rule.getAccessMode().name(), Set.copyOf(rule.getRoles())))
                .toList();
    }

    /** The roles of a layer's own read rule, or of a workspace's for the layer *; null without such a rule. */
    @Nullable
    Set<String> readers(String workspace, String layer) {
        return on(workspace, List.of(layer)).stream()
                .filter(rule -> rule.isReading() && rule.isFor(workspace, layer))
                .map(Rule::roles)
                .findFirst()
                .orElse(null);
    }

    /** The roles that read those of a workspace's layers that have no rule of their own; null where anyone does. */
    @Nullable
    Set<String> readers(String workspace) {
        Set<String> own = readers(workspace, EVERYONE);
        Set<String> roles = own == null ? readers(EVERYONE, EVERYONE) : own;
        return roles == null || roles.contains(EVERYONE) ? null : roles;
    }

    /** The roles that are in both sets, where null stands for all roles. Administrators read everything. */
    static @Nullable Set<String> common(@Nullable Set<String> some, @Nullable Set<String> others) {
        if (some == null || (others != null && some.contains(EVERYONE))) {
            return others == null || !others.isEmpty() ? others : Set.of(Caller.ADMINISTRATOR);
        }
        Set<String> roles = new TreeSet<>(some);
        if (others != null && !others.contains(EVERYONE)) {
            roles.retainAll(others);
        }
        return roles.isEmpty() ? Set.of(Caller.ADMINISTRATOR) : roles;
    }

    /** Gives each layer of a result the read rule that the function names, or none for null. */
    void setReaders(Publication result, Function<Publication.Layer, @Nullable Set<String>> readers) throws IOException {
        List<Rule> wanted = new ArrayList<>(on(result.workspace(), result.layerNames()));
        for (Publication.Layer layer : result.layers()) {
            wanted.removeIf(rule -> rule.isReading() && rule.isFor(result.workspace(), layer.name()));
            Set<String> roles = readers.apply(layer);
            if (roles != null) {
                wanted.add(Rule.reading(result.workspace(), layer.name(), roles));
            }
        }
        replace(result.workspace(), result.layerNames(), wanted);
    }

    /** Makes these the only rules {@link #on} some layers. A rule that is right already stays in force throughout. */
    void replace(String workspace, Collection<String> layers, Collection<Rule> wanted) throws IOException {
        List<Rule> present = on(workspace, layers);
        if (Set.copyOf(present).equals(Set.copyOf(wanted))) {
            return;
        }
        present.stream().filter(rule -> !wanted.contains(rule)).forEach(rule -> rules.removeRule(toGeoServer(rule)));
        wanted.stream().filter(rule -> !present.contains(rule)).forEach(rule -> rules.addRule(toGeoServer(rule)));
        // GeoServer sees a change by its time in milliseconds, and would miss a second change within the same one.
        LockSupport.parkNanos(2_000_000);
        rules.storeRules();
    }

    private static DataAccessRule toGeoServer(Rule rule) {
        return new DataAccessRule(rule.workspace, rule.layer, AccessMode.valueOf(rule.mode), new HashSet<>(rule.roles));
    }
}
