package org.geotrend.geoserver.internal.live;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.capability.FunctionName;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.filter.expression.Literal;
import org.geotools.filter.FunctionFactory;
import org.geotools.util.factory.FactoryIteratorProvider;
import org.geotools.util.factory.GeoTools;
import org.jspecify.annotations.Nullable;

/**
 * Makes the function {@code trendLive} known to styles. It is registered by a bean, because a service file would make
 * GeoServer load it even where the start-up guard has switched the plugin off.
 */
final class LiveFunctionFactory implements FunctionFactory, FactoryIteratorProvider, AutoCloseable {

    void register() {
        GeoTools.addFactoryIteratorProvider(this);
    }

    @Override
    public void close() {
        GeoTools.removeFactoryIteratorProvider(this);
    }

    @Override
    public <T> Iterator<T> iterator(Class<T> category) {
        return category == FunctionFactory.class
                ? List.of(category.cast(this)).iterator()
                : Collections.emptyIterator();
    }

    @Override
    public List<FunctionName> getFunctionNames() {
        return List.of(new LiveFunction().getFunctionName());
    }

    @Override
    public @Nullable Function function(String name, List<Expression> arguments, Literal fallback) {
        if (!LiveFunction.NAME.equalsIgnoreCase(name)) {
            return null;
        }
        LiveFunction function = new LiveFunction();
        function.setParameters(arguments);
        return function;
    }

    @Override
    public @Nullable Function function(Name name, List<Expression> arguments, Literal fallback) {
        return function(name.getLocalPart(), arguments, fallback);
    }
}
