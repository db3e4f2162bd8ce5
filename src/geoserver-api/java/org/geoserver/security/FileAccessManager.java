package org.geoserver.security;

import java.io.File;
import java.util.List;

public interface FileAccessManager {
    static FileAccessManager lookupFileAccessManager() {
        throw new UnsupportedOperationException();
    }

    List<File> getAvailableRoots();

    File getSandbox();

    boolean checkAccess(File file);
}
