package org.geoserver;

public abstract class GeoServerConfigurationLock {

    public enum LockType {
        WRITE
    }

    public abstract boolean tryLock(LockType type);

    public abstract void unlock();
}
