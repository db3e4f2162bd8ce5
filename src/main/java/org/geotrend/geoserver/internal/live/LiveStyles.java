package org.geotrend.geoserver.internal.live;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.geoserver.catalog.Catalog;
import org.geoserver.catalog.StyleInfo;
import org.geotools.util.logging.Logging;
import org.geotrend.internal.text.XmlWriter;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Adds the ready live styles to the catalog at start, as global styles. One that exists is left as it is. */
final class LiveStyles implements SmartInitializingSingleton {
    private static final Logger LOG = Logging.getLogger(LiveStyles.class);

    private final Catalog catalog;

    /** Takes the catalog without its security wrapper, as no user is logged in at start-up. */
    LiveStyles(Catalog catalog) {
        this.catalog = catalog;
    }

    @Override
    public void afterSingletonsInstantiated() {
        add("trend_live", "trend", "Live trend: the slope where significant");
        add("trend_live_slope", "slope", "Live trend: the slope");
        add("trend_live_class", "class", "Live trend: the class");
        add("trend_live_p", "p", "Live trend: p");
        add("trend_live_n", "n", "Live trend: observations used");
    }

    private void add(String name, String show, String title) {
        try {
            if (catalog.getStyleByName((String) null, name) == null) {
                StyleInfo style = catalog.getFactory().createStyle();
                style.setName(name);
                style.setFilename(name + ".sld");
                if (!hasFile(style)) {
                    String sld = sld(name, show, title);
                    catalog.getResourcePool()
                            .writeStyle(style, new ByteArrayInputStream(sld.getBytes(StandardCharsets.UTF_8)));
                }
                catalog.add(style);
            }
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.WARNING, "GeoTrend could not add the style " + name, e);
        }
    }

    /** The comments are for an administrator who copies the style to make another. */
    private static String sld(String name, String show, String title) {
        return XmlWriter.DECLARATION
                + XmlWriter.toText(xml -> {
                    xml.start(
                            "StyledLayerDescriptor",
                            "version",
                            "1.0.0",
                            "xmlns",
                            "http://www.opengis.net/sld",
                            "xmlns:ogc",
                            "http://www.opengis.net/ogc");
                    xml.start("NamedLayer").text("Name", name);
                    xml.start("UserStyle").text("Title", title);
                    xml.start("FeatureTypeStyle").start("Transformation");
                    xml.comment(
                            "One Literal for each setting, such as months=6-8 or stretch=0.01. ENV overrides them.");
                    xml.start("ogc:Function", "name", LiveFunction.NAME);
                    xml.text("ogc:Literal", "show=" + show).end().end();
                    xml.start("Rule").comment("Without a ColorMap, GeoTrend chooses the colours and the legend.");
                    xml.start("RasterSymbolizer").text("Opacity", 1).end().end();
                    xml.end().end().end().end();
                });
    }

    private boolean hasFile(StyleInfo style) {
        try (Reader file = catalog.getResourcePool().readStyle(style)) {
            return file.read() >= 0;
        } catch (IOException | IllegalStateException e) {
            return false;
        }
    }
}
