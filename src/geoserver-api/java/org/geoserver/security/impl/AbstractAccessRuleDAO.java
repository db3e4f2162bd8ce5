package org.geoserver.security.impl;

import java.io.IOException;
import java.util.List;

public abstract class AbstractAccessRuleDAO<R extends Comparable<R>> {

    public abstract List<R> getRules();

    public abstract boolean addRule(R rule);

    public abstract boolean removeRule(R rule);

    public abstract void storeRules() throws IOException;
}
