package org.geotrend.geoserver.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.geoserver.catalog.CoverageInfo;
import org.geoserver.catalog.LayerInfo;
import org.geoserver.platform.ServiceException;
import org.geoserver.security.decorators.SecuredCoverageInfo;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Function;
import org.geotools.api.style.ColorMap;
import org.geotools.api.style.FeatureTypeStyle;
import org.geotools.api.style.RasterSymbolizer;
import org.geotools.api.style.Style;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.styling.visitor.DuplicatingStyleVisitor;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.geotrend.geoserver.internal.jobs.DataFolder;
import org.geotrend.geoserver.internal.jobs.Jobs;
import org.geotrend.geoserver.internal.layers.LayerAccess;
import org.geotrend.geoserver.internal.layers.LayerStacks;
import org.geotrend.geoserver.internal.live.LiveTiles.Deadline;
import org.geotrend.geoserver.internal.request.Caller;
import org.geotrend.geoserver.internal.request.Refusal;
import org.geotrend.operator.TrendPlan;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a live style for one WMS request. The stored style is shared by all requests, so this makes a copy, checks
 * its settings, and binds it to the layer as far as the caller may read that. Where the style has no colour map, the
 * copy gets the colours of a published result.
 */
final class LiveBinder {

    private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();

    private final LiveTiles tiles;
    private final LiveStretches stretches;

    /** The kind of request for which a copy is made. */
    enum Use {
        MAP,
        INFO,
        LEGEND,
        JSON_LEGEND
    }

    LiveBinder(Jobs jobs, DataFolder folder) {
        tiles = new LiveTiles(jobs, folder);
        stretches = new LiveStretches(tiles);
    }

    static boolean isLive(@Nullable Style style) {
        return style != null
                && style.featureTypeStyles().stream().anyMatch(part -> LiveFunction.is(part.getTransformation()));
    }

    /** Turns a refusal into the exception that WMS reports. It returns null for any other failure. */
    static @Nullable ServiceException report(Throwable failure) {
        if (failure instanceof BadInputException bad) {
            return new ServiceException(String.valueOf(bad.getMessage()), "InvalidParameterValue", bad.input());
        }
        return failure instanceof Refusal refusal
                ? new ServiceException(String.valueOf(refusal.getMessage()), refusal.code(), refusal.locator())
                : null;
    }

    Style bind(Style style, @Nullable LayerInfo published, LiveRequest request, Use use) {
        try {
            if (published == null || !(published.getResource() instanceof CoverageInfo layer)) {
                throw BadInputException.inSource("a live style needs a raster layer with times; name one.");
            }
            Style copy = copy(style);
            for (FeatureTypeStyle part : copy.featureTypeStyles()) {
                if (LiveFunction.is(part.getTransformation())) {
                    bind(part, layer, request, use);
                }
            }
            return copy;
        } catch (BadInputException | Refusal e) {
            throw Objects.requireNonNull(report(e));
        }
    }

    private void bind(FeatureTypeStyle part, CoverageInfo layer, LiveRequest request, Use use) {
        Deadline deadline = Deadline.in(request.millis());
        List<String> given = ((Function) part.getTransformation())
                .getParameters().stream()
                        .map(setting -> String.valueOf(setting.evaluate(null, String.class)))
                        .toList();
        LiveSettings asked = LiveSettings.of(given, request.env(), request.times());
        boolean ownColours = !symbolizers(part).stream().allMatch(LiveBinder::lacksColours);
        LiveSettings settings =
                ownColours ? new LiveSettings(asked.analysis(), asked.band(), false, asked.stretch()) : asked;
        tiles.jobs().check(settings.analysis());
        LayerStacks.Choice choice = request.choice(layer);
        // The stack need not be closed, as that of a layer holds nothing open between its scans.
        TrendPlan plan = TrendPlan.of(LayerStacks.open(layer, settings.analysis(), choice), settings.analysis());
        tiles.jobs().check(plan, 0);
        LiveLayer live = new LiveLayer(plan, settings, tiles, deadline);
        if (use == Use.INFO) {
            part.setTransformation(transformation(live::around));
            part.getOptions().put("transformFeatureInfo", "true");
            return;
        }
        List<RasterSymbolizer> blank =
                symbolizers(part).stream().filter(LiveBinder::lacksColours).toList();
        if (!blank.isEmpty()) {
            LiveColours colours = new LiveColours(
                    plan,
                    settings,
                    () -> stretches.quantiles(
                            sampleKey(layer, plan, settings.band(), choice), plan, settings.band(), deadline));
            blank.forEach(symbolizer -> symbolizer.setColorMap(use == Use.MAP ? colours.ofMap() : colours.ofLegend()));
            if (use == Use.JSON_LEGEND) {
                List<ColorMap> maps = colours.apart();
                blank.forEach(symbolizer -> symbolizer.setColorMap(maps.get(0)));
                for (ColorMap veil : maps.subList(1, maps.size())) {
                    RasterSymbolizer second =
                            CommonFactoryFinder.getStyleFactory().getDefaultRasterSymbolizer();
                    second.setColorMap(veil);
                    part.rules().get(part.rules().size() - 1).symbolizers().add(second);
                }
            }
            live.colourWith(colours);
        }
        part.setTransformation(use == Use.MAP ? transformation(live) : null);
    }

    /**
     * The key under which the sample for the colours is kept. It includes the caller's rights, since a sample of what
     * one caller may read must not colour the map of another.
     */
    private static Object sampleKey(CoverageInfo layer, TrendPlan plan, Band band, LayerStacks.Choice choice) {
        return Arrays.asList(
                layer.prefixedName(),
                layer instanceof SecuredCoverageInfo ? Arrays.asList(Caller.user(), LayerAccess.of(layer)) : null,
                choice,
                plan.analysis().parameters(),
                band,
                plan.stack().slices().hashCode(),
                plan.stack().facts(),
                plan.window());
    }

    private static Function transformation(LiveFunction.Binding binding) {
        return FILTERS.function(LiveFunction.NAME, FILTERS.literal(binding));
    }

    private static List<RasterSymbolizer> symbolizers(FeatureTypeStyle part) {
        return part.rules().stream()
                .flatMap(rule -> rule.symbolizers().stream())
                .filter(RasterSymbolizer.class::isInstance)
                .map(RasterSymbolizer.class::cast)
                .toList();
    }

    private static boolean lacksColours(RasterSymbolizer symbolizer) {
        return symbolizer.getColorMap() == null || symbolizer.getColorMap().getColorMapEntries().length == 0;
    }

    private static Style copy(Style style) {
        DuplicatingStyleVisitor visitor = new DuplicatingStyleVisitor();
        style.accept(visitor);
        return (Style) visitor.getCopy();
    }
}
