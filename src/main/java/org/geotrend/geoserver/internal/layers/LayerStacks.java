package org.geotrend.geoserver.internal.layers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.DimensionInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.catalog.StructuredCoverageViewReader;
import org.geoserver.data.util.CoverageUtils;
import org.geoserver.wms.WMS;
import org.geotools.api.filter.Filter;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.util.factory.GeoTools;
import org.geotools.util.factory.Hints;
import org.geotools.util.logging.Logging;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.CoverageSource;
import org.geotrend.stack.Stack;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.AuthenticationException;

/** Opens the catalog's layers as stacks, with the rights of the calling thread's user. */
public final class LayerStacks {
    private static final Logger LOG = Logging.getLogger(LayerStacks.class);
    private static final String CUSTOM = "custom_dimension_";

    private final Catalog catalog;

    /**
     * What a WMS request adds to a layer.
     *
     * @param dimensions values in place of the layer's defaults, by upper-case name
     * @param guarded whether the layer may carry limits that its access manager does not tell: those of a layer group
     */
    public record Choice(Filter filter, Map<String, Object> dimensions, boolean guarded) {
        static final Choice NONE = new Choice(Filter.INCLUDE, Map.of(), false);
    }

    /** Takes the secure catalog. */
    public LayerStacks(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The raster layer of this name. One that the caller may not read is refused as if it did not exist. */
    public CoverageInfo find(String layer) {
        try {
            LayerInfo found = catalog.getLayerByName(layer.strip());
            if (found != null
                    && found.enabled()
                    && found.getResource() instanceof CoverageInfo info
                    && !LayerAccess.of(info).isNone()) {
                return info;
            }
        } catch (AccessDeniedException | AuthenticationException e) {
            throw unknown(layer);
        }
        throw unknown(layer);
    }

    private static BadInputException unknown(String layer) {
        return BadInputException.inSource(BadInputException.quote(layer)
                + " is not a raster layer that you may read; write workspace:name, as WMS lists it.");
    }

    /** Reads no pixel. Call it on the caller's thread; the stack may then be read on any. */
    public Stack open(CoverageInfo layer, Analysis analysis) throws IOException {
        return open(layer, analysis, Choice.NONE);
    }

    public static Stack open(CoverageInfo layer, Analysis analysis, Choice choice) {
        LayerAccess access = LayerAccess.of(layer);
        if (access.isNone()) {
            throw unknown(layer.prefixedName());
        }
        try {
            return source(layer, access, choice).open(analysis);
        } catch (BadInputException | AccessDeniedException | AuthenticationException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The cause may name folders of the server, or its database.
            LOG.log(Level.WARNING, "GeoTrend cannot open " + layer.prefixedName(), e);
            throw BadInputException.inSource("its store cannot be read. The server's log says why.");
        }
    }

    private static CoverageSource source(CoverageInfo layer, LayerAccess access, Choice choice) throws IOException {
        // With the hints that WMS passes, the server's cached reader is shared.
        GridCoverage2DReader reader =
                (GridCoverage2DReader) layer.getGridCoverageReader(null, GeoTools.getDefaultHints());
        for (Map.Entry<String, Object> forced : access.parameters().entrySet()) {
            // These would replace the parameters that single out a granule and its bands.
            if (forced.getValue() instanceof Filter
                    || forced.getValue() instanceof List
                    || forced.getKey().matches("(?i)Bands|ReadGridGeometry2D|RescalePixels")) {
                throw BadInputException.inSource("your access to it fixes the read parameter " + forced.getKey()
                        + ", so it cannot be read as a time series.");
            }
        }
        Map<String, Object> parameters = parameters(layer, reader);
        parameters.putAll(access.parameters());
        List<Filter> filters = new ArrayList<>(access.filters());
        filters.add((Filter) parameters.remove("Filter"));
        filters.add(choice.filter());
        filters.removeIf(filter -> filter == null || filter.equals(Filter.INCLUDE));
        return new CoverageSource(
                reader,
                parameters,
                filters.isEmpty()
                        ? Filter.INCLUDE
                        : CommonFactoryFinder.getFilterFactory().and(filters),
                dimensions(layer, choice.dimensions()),
                layer.getDimensions().stream()
                        .map(band -> new CoverageSource.LayerBand(
                                Objects.toString(band.getName(), ""),
                                Objects.toString(band.getUnit(), ""),
                                Objects.requireNonNullElse(band.getNullValues(), List.of())))
                        .toList(),
                access.clip(),
                access.isLimited() || choice.guarded(),
                layer.getMetadata().containsKey("COVERAGE_VIEW")
                        ? new Hints(StructuredCoverageViewReader.QUERY_FIRST_BAND, true)
                        : null);
    }

    /** The layer's read parameters, where they differ from the format's defaults. */
    private static Map<String, Object> parameters(CoverageInfo layer, GridCoverage2DReader reader) {
        ParameterValueGroup defaults = reader.getFormat().getReadParameters();
        Map<String, Object> parameters = new HashMap<>();
        for (GeneralParameterValue parameter : CoverageUtils.getParameters(defaults, layer.getParameters())) {
            String name = parameter.getDescriptor().getName().getCode();
            Object value = ((ParameterValue<?>) parameter).getValue();
            // The admin pages save a field that was left empty as an empty text, array or list.
            if (value != null
                    && !Objects.toString(layer.getParameters().get(name), "").isBlank()
                    && !(value instanceof List)
                    && !Objects.deepEquals(
                            value, defaults.parameter(name).getDescriptor().getDefaultValue())) {
                parameters.put(name, value);
            }
        }
        return parameters;
    }

    /** The value of each dimension but time that the layer has enabled: the one chosen, or else WMS's default. */
    private static Map<String, Object> dimensions(CoverageInfo layer, Map<String, Object> chosen) {
        Map<String, Object> values = new HashMap<>();
        layer.getMetadata().forEach((key, setting) -> {
            boolean custom = key.startsWith(CUSTOM);
            if (setting instanceof DimensionInfo dimension
                    && dimension.isEnabled()
                    && (custom || key.equals("elevation"))) {
                String name = custom ? key.substring(CUSTOM.length()) : key;
                values.computeIfAbsent(name.toUpperCase(Locale.ROOT), upper -> {
                    if (chosen.containsKey(upper)) {
                        return chosen.get(upper);
                    }
                    return custom
                            ? WMS.get().getDefaultCustomDimensionValue(name, layer, String.class)
                            : WMS.get().getDefaultElevation(layer);
                });
            }
        });
        return values;
    }
}
