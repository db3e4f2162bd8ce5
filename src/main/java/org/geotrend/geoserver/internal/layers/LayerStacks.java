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
import org.geoserver.catalog.CoverageView;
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
     * The filter and the dimension values that a WMS request adds to a layer's own.
     *
     * @param dimensions values that replace the layer's defaults, by upper-case name
     * @param guarded whether the layer was reached through a layer group. The group may have access limits that the
     *     access manager does not report for the layer, so pixels must then come through the secured reader.
     */
    public record Choice(Filter filter, Map<String, Object> dimensions, boolean guarded) {
        static final Choice NONE = new Choice(Filter.INCLUDE, Map.of(), false);
    }

    /** The catalog must be the secure one, which hides what the user may not read. */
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

    /** The text is the same for a layer that does not exist and for one that is hidden, so it gives nothing away. */
    private static BadInputException unknown(String layer) {
        return BadInputException.inSource(BadInputException.quote(layer)
                + " is not a raster layer that you may read; write workspace:name, as WMS lists it. A layer of an"
                + " isolated workspace is read through that workspace's own service, /geoserver/WORKSPACE/wps.");
    }

    /**
     * Opens a layer, without reading a pixel. Call this on the thread of the request, which holds the user's identity.
     * The stack may then be read on any thread.
     */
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
            // The cause goes only to the log, because it may name the server's folders or its database.
            LOG.log(Level.WARNING, "GeoTrend cannot open " + layer.prefixedName(), e);
            throw BadInputException.inSource("its store cannot be read. The server's log says why.");
        }
    }

    private static CoverageSource source(CoverageInfo layer, LayerAccess access, Choice choice) throws IOException {
        // GeoServer caches readers by their hints. These are the hints that WMS passes, so its reader is reused.
        GridCoverage2DReader reader =
                (GridCoverage2DReader) layer.getGridCoverageReader(null, GeoTools.getDefaultHints());
        for (Map.Entry<String, Object> forced : access.parameters().entrySet()) {
            // A secured reader would put these in place of the parameters that select one granule and its bands.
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
        CoverageView view = layer.getMetadata().get("COVERAGE_VIEW", CoverageView.class);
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
                view == null ? null : new Hints(StructuredCoverageViewReader.QUERY_FIRST_BAND, true),
                view == null ? List.of() : inputs(view));
    }

    /** The coverage that each band of a view is copied from. It is empty if a formula computes any of the bands. */
    private static List<String> inputs(CoverageView view) {
        List<String> names = new ArrayList<>();
        for (CoverageView.CoverageBand band : view.getCoverageBands()) {
            List<CoverageView.InputCoverageBand> inputs = band.getInputCoverageBands();
            CoverageView.CompositionType composition = band.getCompositionType();
            if (inputs == null
                    || inputs.size() != 1
                    || (composition != null && composition != CoverageView.CompositionType.BAND_SELECT)) {
                return List.of();
            }
            names.add(inputs.get(0).getCoverageName());
        }
        return names;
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

    /** For each enabled dimension other than time, the value that the request chose, or else WMS's default. */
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
