package org.geoserver.catalog;

import java.util.List;

public abstract class CoverageView {
    public abstract List<CoverageBand> getCoverageBands();

    public enum CompositionType {
        BAND_SELECT
    }

    public abstract static class CoverageBand {
        public abstract CompositionType getCompositionType();

        public abstract List<InputCoverageBand> getInputCoverageBands();
    }

    public abstract static class InputCoverageBand {
        public abstract String getCoverageName();
    }
}
