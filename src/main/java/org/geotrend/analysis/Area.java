package org.geotrend.analysis;

import static org.geotrend.analysis.BadInputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * The area of an analysis, which is the union of some polygons. x points east, whatever order the CRS gives its axes.
 *
 * @param crs a code such as EPSG:4326, or null for the layer's own CRS
 */
public record Area(List<Polygon> polygons, @Nullable String crs) {
    private static final Pattern EWKT = Pattern.compile("(?is)SRID\\s*=\\s*(\\d+)\\s*;(.*)");

    /** A box, with an optional CRS as WFS ("…,EPSG:4326") or QGIS ("… [EPSG:4326]") append it. */
    private static final Pattern BOX =
            Pattern.compile("([^a-df-zA-DF-Z\\[]+?)(?:[,\\s]\\s*(\\[?)([a-zA-Z]\\S*?)\\]?)?");

    private static final int DEEPEST_NESTING = 32;
    private static final String FORMS = "write minx,miny,maxx,maxy, or a polygon as WKT, EWKT or GeoJSON.";

    static Area parse(String text) {
        Area area = text.startsWith("{") ? GeoJson.read(text) : parseText(text);
        if (area.polygons.isEmpty()) {
            throw refusal("it holds no polygon; " + FORMS);
        }
        for (Polygon polygon : area.polygons) {
            for (Coordinate vertex : polygon.getCoordinates()) {
                if (!vertex.isValid()) {
                    throw refusal("one of its coordinates is not a finite number.");
                }
            }
        }
        return area;
    }

    private static Area parseText(String text) {
        Matcher ewkt = EWKT.matcher(text);
        String crs = ewkt.matches() ? "EPSG:" + ewkt.group(1) : null;
        String shape = crs == null ? text : ewkt.group(2).strip();
        if (!shape.isEmpty() && Character.isLetter(shape.charAt(0))) {
            return new Area(wkt(shape), crs);
        }
        Matcher box = BOX.matcher(shape.length() > 300 ? "" : shape);
        if (!box.matches()) {
            throw refusal(quote(text) + " is not an area; " + FORMS);
        }
        if ("[".equals(box.group(2))) {
            throw refusal("this is a QGIS extent, whose order is xmin,xmax,ymin,ymax; write minx,miny,maxx,maxy,"
                    + box.group(3) + ".");
        }
        return new Area(List.of(box(box.group(1))), box.group(3) == null ? crs : box.group(3));
    }

    private static Polygon box(String text) {
        double[] v = Pattern.compile("[,\\s]+")
                .splitAsStream(text.strip())
                .mapToDouble(RawInputs::decimal)
                .toArray();
        if (v.length != 4 || Double.isNaN(v[0] + v[1] + v[2] + v[3])) {
            throw refusal(quote(text) + " is not four numbers; " + FORMS);
        }
        if (v[0] >= v[2] || v[1] >= v[3]) {
            throw refusal(quote(text) + " is not in the order minx,miny,maxx,maxy. To cross the antimeridian, count"
                    + " on past 180, as in 170,-20,190,-10.");
        }
        return (Polygon) new GeometryFactory().toGeometry(new Envelope(v[0], v[2], v[1], v[3]));
    }

    private static List<Polygon> wkt(String text) {
        int depth = 0;
        int end = text.length();
        for (int i = 0; i < text.length(); i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
            if (depth > DEEPEST_NESTING) {
                throw refusal("its brackets nest too deeply; " + FORMS);
            }
            if (depth == 0 && text.charAt(i) == ')') {
                end = Math.min(end, i + 1);
            }
        }
        if (!text.substring(end).matches("[\\s;]*")) {
            throw refusal(
                    quote(text.substring(end)) + " follows the geometry; put several polygons in a MULTIPOLYGON.");
        }
        try {
            // QGIS joins the dimension to the type: "MultiPolygonZ".
            Geometry geometry = new WKTReader().read(text.replaceAll("(?i)(POLYGON)(ZM|Z|M)\\b", "$1 $2"));
            List<Polygon> polygons = new ArrayList<>();
            PolygonExtracter.getPolygons(geometry, polygons);
            return polygons.stream().filter(polygon -> !polygon.isEmpty()).toList();
        } catch (ParseException | IllegalArgumentException e) {
            throw refusal(
                    quote(text) + " is not a polygon in WKT (" + quote(String.valueOf(e.getMessage())) + "); " + FORMS);
        }
    }

    static BadInputException refusal(String problem) {
        return new BadInputException(Input.AREA, problem);
    }

    public long vertices() {
        return polygons.stream().mapToLong(Polygon::getNumPoints).sum();
    }
}
