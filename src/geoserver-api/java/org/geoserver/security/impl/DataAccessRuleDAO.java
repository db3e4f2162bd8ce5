package org.geoserver.security.impl;

public abstract class DataAccessRuleDAO extends AbstractAccessRuleDAO<DataAccessRule> {}
