package org.geoserver.wps;

import org.geotools.api.util.ProgressListener;

public class ProcessDismissedException extends RuntimeException {

    public ProcessDismissedException(ProgressListener listener) {}
}
