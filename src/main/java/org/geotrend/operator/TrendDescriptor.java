package org.geotrend.operator;

import it.geosolutions.jaiext.range.Range;
import java.awt.RenderingHints;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.ParameterBlock;
import java.lang.invoke.MethodHandles;
import java.time.Instant;
import java.util.List;
import javax.media.jai.JAI;
import javax.media.jai.OperationDescriptorImpl;
import javax.media.jai.OperationRegistry;
import javax.media.jai.ParameterBlockJAI;
import javax.media.jai.ROI;
import javax.media.jai.RenderedOp;
import javax.media.jai.registry.RenderedRegistryMode;
import org.geotools.image.ImageWorker;
import org.geotrend.analysis.Analysis;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Version;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/**
 * Describes the JAI operation "Trend", which tests the series of each pixel for a trend. In the plugin jar for Eclipse
 * ImageN it is an ImageN operation. After {@link #register} it can be created by name and chained like any other.
 *
 * <p>The series come either from source images or from the parameter {@code stack}. Several sources are one time each, and
 * their bands are the variables from which the analysis chooses. A single source has a band for each time. The result has
 * the bands of the analysis as Float32, on the union of the sources or on the stack's grid.
 *
 * <table>
 *   <caption>Parameters, in their order</caption>
 *   <tr><th>name</th><th>class</th><th>meaning</th><th>default</th></tr>
 *   <tr><td>analysis</td><td>{@link Analysis}</td><td>What to compute.</td><td>The default of each input.</td></tr>
 *   <tr><td>times</td><td>{@code Instant[]}</td><td>The time of each source, or of each band of a single source.</td>
 *       <td>The times of the analysis.</td></tr>
 *   <tr><td>roi</td><td>{@link ROI}</td><td>The pixels to compute. All others are nodata.</td><td>All.</td></tr>
 *   <tr><td>nodata</td><td>{@link Range}</td><td>The source values that are missing, besides NaN and the infinities.</td>
 *       <td>Each source's property {@code GC_NODATA}.</td></tr>
 *   <tr><td>destinationNoData</td><td>{@code Double}</td><td>The value of a pixel without a result.</td><td>NaN</td></tr>
 *   <tr><td>stack</td><td>{@link Stack}</td><td>The series, in place of sources, times and nodata.</td><td>None.</td></tr>
 * </table>
 *
 * <p>Arguments that do not fit are refused when the operation is created, with an {@link IllegalArgumentException} that
 * says why. That includes the false discovery rate, which needs the whole raster and so cannot be computed tile by tile.
 *
 * <p>The hint {@code KEY_IMAGE_LAYOUT} may set the tile grid, and bounds to which the result is cropped. Its sample and
 * colour models are ignored, as statistics do not fit the type of their source. The hint {@code KEY_TILE_CACHE} names the
 * cache. The result has the properties {@code GC_NODATA} and {@link #WARNINGS}, and {@code ROI} if it is masked.
 * {@link TrendOpImage} states how it behaves with threads and failures.
 */
public final class TrendDescriptor extends OperationDescriptorImpl {
    /** The name by which the operation is created. */
    public static final String NAME = "Trend";

    /** The property of the result that lists, as strings, the warnings known before any pixel is read. */
    public static final String WARNINGS = "GEOTREND_WARNINGS";

    static final String ROI_PROPERTY = "ROI";

    private static final long serialVersionUID = 1;
    private static final String MODE = RenderedRegistryMode.MODE_NAME;
    private static final String PRODUCT = "org.geotrend";
    private static final TrendImageFactory FACTORY = new TrendImageFactory();

    private TrendDescriptor() {
        // As for JAI's Mosaic, declaring no sources allows any number. TrendArguments reads the parameters in this
        // order.
        super(
                new String[][] {
                    {"GlobalName", NAME},
                    {"LocalName", NAME},
                    {"Vendor", PRODUCT},
                    {"Description", "Tests the time series of each pixel for a trend."},
                    {"DocURL", ""},
                    {"Version", Version.current()},
                    {"arg0Desc", "What to compute."},
                    {"arg1Desc", "The time of each source, or of each band of a single source."},
                    {"arg2Desc", "The pixels to compute."},
                    {"arg3Desc", "The source values that are missing."},
                    {"arg4Desc", "The value of a pixel without a result."},
                    {"arg5Desc", "The series, in place of sources."}
                },
                new String[] {MODE},
                0,
                new String[] {"analysis", "times", "roi", "nodata", "destinationNoData", "stack"},
                new Class<?>[] {Analysis.class, Instant[].class, ROI.class, Range.class, Double.class, Stack.class},
                new Object[] {null, null, null, null, Double.NaN, null},
                null);
    }

    /**
     * Adds the operation to JAI's default registry, unless it is there. The GeoServer plugin does so when it starts.
     * There is no registry file, because its name and form differ between the releases of GeoServer.
     *
     * @throws IllegalArgumentException if another operation has the name
     */
    public static synchronized void register() {
        OperationRegistry registry = defaultRegistry();
        if (!(registry.getDescriptor(MODE, NAME) instanceof TrendDescriptor)) {
            registry.registerDescriptor(new TrendDescriptor());
            registry.registerFactory(MODE, NAME, PRODUCT, FACTORY);
        }
    }

    /** Takes the operation out of JAI's default registry, if it is there. Images that were rendered go on working. */
    public static synchronized void unregister() {
        OperationRegistry registry = JAI.getDefaultInstance().getOperationRegistry();
        if (registry.getDescriptor(MODE, NAME) instanceof TrendDescriptor descriptor) {
            // GeoServer takes factories out by itself when it stops.
            List<?> factories = registry.getOrderedFactoryList(MODE, NAME, PRODUCT);
            if (factories != null && factories.contains(FACTORY)) {
                registry.unregisterFactory(MODE, NAME, PRODUCT, FACTORY);
            }
            registry.unregisterDescriptor(descriptor);
        }
    }

    /** On its first use GeoTools replaces the registry with JAI-Ext's, which would lose the operation. So it goes first. */
    private static OperationRegistry defaultRegistry() {
        try {
            MethodHandles.lookup().ensureInitialized(ImageWorker.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("GeoTools' ImageWorker is not public", e);
        }
        return JAI.getDefaultInstance().getOperationRegistry();
    }

    /** Creates the operation on source images, and registers it first if need be. Null stands for a default. */
    public static RenderedOp create(
            List<? extends RenderedImage> sources,
            List<Instant> times,
            Analysis analysis,
            @Nullable ROI roi,
            @Nullable Range nodata,
            @Nullable RenderingHints hints) {
        register();
        ParameterBlockJAI arguments = new ParameterBlockJAI(NAME);
        arguments
                .setParameter("analysis", analysis)
                .setParameter("times", times.toArray(Instant[]::new))
                .setParameter("roi", roi)
                .setParameter("nodata", nodata);
        sources.forEach(arguments::addSource);
        return JAI.create(NAME, arguments, hints);
    }

    /** Creates the operation on a stack, and registers it first if need be. The stack must stay open while it is used. */
    public static RenderedOp create(Stack stack, Analysis analysis, @Nullable RenderingHints hints) {
        register();
        ParameterBlockJAI arguments = new ParameterBlockJAI(NAME);
        arguments.setParameter("analysis", analysis).setParameter("stack", stack);
        return JAI.create(NAME, arguments, hints);
    }

    @Override
    public boolean validateArguments(String mode, ParameterBlock arguments, StringBuffer message) {
        if (!super.validateArguments(mode, arguments, message)) {
            return false;
        }
        try {
            TrendArguments.of(arguments);
            return true;
        } catch (BadInputException e) {
            message.append(NAME + " - ").append(e.getMessage());
            return false;
        }
    }
}
