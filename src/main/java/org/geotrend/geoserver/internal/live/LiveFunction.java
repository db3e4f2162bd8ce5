package org.geotrend.geoserver.internal.live;

import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.data.Query;
import org.geotools.api.filter.capability.FunctionName;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.filter.expression.Literal;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.CoverageReadingTransformation;
import org.geotools.filter.FunctionImpl;
import org.geotools.filter.capability.FunctionNameImpl;
import org.jspecify.annotations.Nullable;

/**
 * The rendering transformation {@code trendLive}. In a style its arguments are settings, as {@code name=value}. It
 * computes nothing until a WMS request has bound it to a layer and to the caller's rights and limits, so no filter or
 * process can use it to get past those.
 */
final class LiveFunction extends FunctionImpl implements CoverageReadingTransformation {
    static final String NAME = "trendLive";

    /**
     * The only argument of a transformation that has been bound to a layer. It is a Java object, so no request can
     * supply one.
     */
    interface Binding {
        @Nullable
        GridCoverage2D coverage(ReaderAndParams read);
    }

    static boolean is(@Nullable Expression transformation) {
        return transformation instanceof LiveFunction;
    }

    static @Nullable Binding bindingOf(@Nullable Expression transformation) {
        return transformation instanceof LiveFunction
                        && ((Function) transformation).getParameters().size() == 1
                        && ((Function) transformation).getParameters().get(0) instanceof Literal literal
                        && literal.getValue() instanceof Binding binding
                ? binding
                : null;
    }

    @Override
    public synchronized FunctionName getFunctionName() {
        return new FunctionNameImpl(
                NAME,
                FunctionNameImpl.parameter("trend", GridCoverage2D.class),
                FunctionNameImpl.parameter("setting", Object.class, 0, -1));
    }

    @Override
    public String getName() {
        return NAME;
    }

    @Override
    public @Nullable Object evaluate(Object input) {
        Binding binding = bindingOf(this);
        if (binding == null || !(input instanceof ReaderAndParams read)) {
            throw new IllegalArgumentException(NAME + " works only as the Transformation of a raster layer's style in"
                    + " WMS. Elsewhere, use the WPS process trend:Compute.");
        }
        return binding.coverage(read);
    }

    @Override
    public Query invertQuery(Query query, GridGeometry grid) {
        return query;
    }

    @Override
    public GridGeometry invertGridGeometry(Query query, GridGeometry grid) {
        return grid;
    }
}
