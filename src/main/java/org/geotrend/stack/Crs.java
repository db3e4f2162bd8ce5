package org.geotrend.stack;

import java.io.IOException;
import java.util.Locale;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.CRS;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.internal.crs.GeoKeyCodec;
import org.geotrend.stack.internal.crs.GeoKeyDirectory;
import org.jspecify.annotations.Nullable;

/**
 * A coordinate reference system, as GeoTIFF keys and as a GeoTools object. Each is made from the other only when asked
 * for, because starting GeoTools' referencing takes longer than many jobs. Axes are always east, north.
 */
public final class Crs {
    /** The CRS of a raster that names none. */
    public static final Crs UNKNOWN = new Crs(GeoKeyDirectory.NONE, null);

    private @Nullable GeoKeys keys;
    private @Nullable CoordinateReferenceSystem system;
    private boolean decoded;

    private Crs(@Nullable GeoKeys keys, @Nullable CoordinateReferenceSystem system) {
        this.keys = keys;
        this.system = system;
        decoded = keys == null || GeoKeyDirectory.isEmpty(keys);
    }

    /** Takes a system whose first axis is east. */
    public static Crs of(CoordinateReferenceSystem system) {
        return new Crs(null, system);
    }

    public static Crs of(GeoKeys keys) {
        return GeoKeyDirectory.isEmpty(keys) ? UNKNOWN : new Crs(GeoKeyDirectory.asPixelArea(keys), null);
    }

    public static Crs geographic(int epsgCode) {
        return of(GeoKeyDirectory.ofCode(epsgCode, true));
    }

    public static Crs projected(int epsgCode) {
        return of(GeoKeyDirectory.ofCode(epsgCode, false));
    }

    /** Reads a code such as EPSG:4326, or its URN, that a user gave. A refusal names {@code input}. */
    public static Crs parse(String input, String code) {
        String plain = code.strip()
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^.*CRS:?84$", "EPSG:4326")
                .replaceFirst("^(?:.*EPSG.*[:/#])?(\\d+)$", "EPSG:$1");
        try {
            return of(CRS.decode(plain, true));
        } catch (FactoryException | IllegalArgumentException e) {
            throw new BadInputException(
                    input, BadInputException.quote(code) + " is not a known CRS; write a code such as EPSG:4326.");
        }
    }

    public synchronized GeoKeys keys() throws IOException {
        if (keys == null) {
            keys = system == null ? GeoKeyDirectory.NONE : GeoKeyDirectory.asPixelArea(GeoKeyCodec.encode(system));
        }
        return keys;
    }

    /** The GeoTools object; null where the raster names no CRS, or one that GeoTools cannot make. */
    public synchronized @Nullable CoordinateReferenceSystem system() {
        if (!decoded && keys != null) {
            system = GeoKeyCodec.decode(keys);
            decoded = true;
        }
        return system;
    }

    public synchronized boolean isGeographic() {
        return system == null ? keys != null && GeoKeyDirectory.isGeographic(keys) : system instanceof GeographicCRS;
    }

    /** The keys if they are known already; null where finding them would start GeoTools. */
    synchronized @Nullable GeoKeys knownKeys() {
        return keys;
    }

    /** Whether coordinates mean the same in both, whatever their names. */
    public boolean isSame(Crs other) {
        GeoKeys mine = knownKeys();
        GeoKeys theirs = other.knownKeys();
        if (mine != null && theirs != null) {
            if (GeoKeyDirectory.code(mine) != 0 && GeoKeyDirectory.code(theirs) != 0) {
                return GeoKeyDirectory.code(mine) == GeoKeyDirectory.code(theirs);
            }
            if (GeoKeyDirectory.definition(mine).equals(GeoKeyDirectory.definition(theirs))) {
                return true;
            }
        }
        CoordinateReferenceSystem a = system();
        CoordinateReferenceSystem b = other.system();
        try {
            return a != null
                    && b != null
                    && (CRS.equalsIgnoreMetadata(a, b)
                            || CRS.findMathTransform(a, b, false).isIdentity());
        } catch (FactoryException e) {
            return false;
        }
    }

    /** The transform from this CRS to a raster's, for coordinates that a user gave. A refusal names {@code input}. */
    public MathTransform transformTo(Crs raster, String input) {
        CoordinateReferenceSystem from = system();
        CoordinateReferenceSystem to = raster.system();
        String remedy = "; give coordinates in the raster's own CRS, without naming one.";
        if (from == null || to == null) {
            throw new BadInputException(input, "the raster has no CRS that can be transformed to" + remedy);
        }
        try {
            return CRS.findMathTransform(Spheres.onWgs84(from), Spheres.onWgs84(to), true);
        } catch (FactoryException e) {
            throw new BadInputException(input, "there is no transformation from " + this + " to " + raster + remedy);
        }
    }

    /** A code or a name, for messages. */
    @Override
    public String toString() {
        GeoKeys known = knownKeys();
        if (known != null && GeoKeyDirectory.code(known) != 0) {
            return "EPSG:" + GeoKeyDirectory.code(known);
        }
        CoordinateReferenceSystem named = system();
        if (named == null) {
            return "no known CRS";
        }
        return named.getIdentifiers().isEmpty()
                ? named.getName().getCode()
                : named.getIdentifiers().iterator().next().toString();
    }
}
