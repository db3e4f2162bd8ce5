package org.geotrend.analysis;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The polygons of a GeoJSON geometry, feature or collection. */
final class GeoJson {
    private final GeometryFactory factory = new GeometryFactory();
    private final List<Polygon> polygons = new ArrayList<>();

    private GeoJson() {}

    static Area read(String text) {
        Object root;
        try {
            root = Json.parse(text);
        } catch (IOException e) {
            String place = e instanceof JsonProcessingException json && json.getLocation() != null
                    ? " near character " + json.getLocation().getCharOffset()
                    : "";
            throw Area.refusal("it starts like GeoJSON but is not valid JSON" + place + ".");
        }
        GeoJson reader = new GeoJson();
        reader.add(root);
        // RFC 7946 dropped the "crs" member, but QGIS and GDAL still write it for projected layers.
        Object named = field(field(field(root, "crs"), "properties"), "name");
        return new Area(List.copyOf(reader.polygons), named instanceof String code ? code : "EPSG:4326");
    }

    private void add(@Nullable Object node) {
        switch (String.valueOf(field(node, "type"))) {
            case "FeatureCollection" -> list(field(node, "features")).forEach(this::add);
            case "GeometryCollection" -> list(field(node, "geometries")).forEach(this::add);
            case "Feature" -> add(field(node, "geometry"));
            case "MultiPolygon" -> list(field(node, "coordinates")).forEach(this::addPolygon);
            case "Polygon" -> addPolygon(field(node, "coordinates"));
            default -> {
                // Points and lines cover no pixels.
            }
        }
    }

    private void addPolygon(@Nullable Object coordinates) {
        List<LinearRing> rings = list(coordinates).stream().map(this::ring).toList();
        if (!rings.isEmpty()) {
            polygons.add(factory.createPolygon(
                    rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new)));
        }
    }

    private LinearRing ring(@Nullable Object positions) {
        CoordinateList ring = new CoordinateList();
        for (Object position : list(positions)) {
            List<?> xy = list(position);
            if (xy.size() < 2 || !(xy.get(0) instanceof Double x) || !(xy.get(1) instanceof Double y)) {
                throw Area.refusal("a GeoJSON position must be [longitude, latitude].");
            }
            ring.add(new Coordinate(x, y), true);
        }
        ring.closeRing();
        if (ring.size() < 4) {
            throw Area.refusal("a GeoJSON ring needs at least three corners.");
        }
        return factory.createLinearRing(ring.toCoordinateArray());
    }

    private static @Nullable Object field(@Nullable Object node, String name) {
        return node instanceof Map<?, ?> map ? map.get(name) : null;
    }

    private static List<?> list(@Nullable Object node) {
        if (node instanceof List<?> list) {
            return list;
        }
        throw Area.refusal("the GeoJSON lacks a list where its type needs one; a Polygon has [[[x, y], ...]].");
    }
}
