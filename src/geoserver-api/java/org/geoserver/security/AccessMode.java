package org.geoserver.security;

public enum AccessMode {
    READ
}
