package org.geotrend.geoserver.internal.publish;

import static org.geotrend.analysis.BadInputException.quote;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.geotrend.analysis.BadInputException;
import org.geotrend.analysis.Band;
import org.jspecify.annotations.Nullable;

/**
 * The name of a published result. GeoServer makes folders, XML element names and security rules of it, so it is held to
 * what is plain text in all of them.
 */
public record ResultName(String workspace, String local) {
    public static final String INPUT = "name";

    private static final int LONGEST = 100;
    private static final String SUFFIX = "_trend";
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_-]*");

    /** Names that a store cannot have: GeoServer's own folders in a workspace, its word for the default store, and the device names of Windows. */
    private static final Pattern RESERVED =
            Pattern.compile("(?i)styles|layergroups|default|con|prn|aux|nul|(com|lpt)\\d");

    /**
     * Parses workspace:name, without checking the name; see {@link #plain()}.
     *
     * @param workspace the workspace of a name that is given without one; null where that is an error
     */
    public static ResultName parse(String text, @Nullable String workspace) {
        int colon = text.indexOf(':');
        String prefix = colon < 0 ? workspace : text.substring(0, colon).strip();
        String local = text.substring(colon + 1).strip();
        if (prefix == null || prefix.isEmpty() || local.isEmpty()) {
            throw new BadInputException(INPUT, quote(text) + " is not of the form workspace:name.");
        }
        return new ResultName(prefix, local);
    }

    /** The name that a result of this layer gets when the request gives none. */
    public static ResultName defaultFor(String workspace, String layer) {
        String plain = Normalizer.normalize(layer, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9_-]+|^-", "_");
        return new ResultName(
                workspace, plain.substring(0, Math.min(plain.length(), LONGEST - SUFFIX.length())) + SUFFIX);
    }

    /** Returns this name, or refuses it if new layers cannot have it. */
    public ResultName plain() {
        if (local.length() > LONGEST || !PLAIN.matcher(local).matches()) {
            throw new BadInputException(
                    INPUT,
                    quote(local) + " cannot be a name; use up to " + LONGEST
                            + " of the letters a to z and A to Z, digits, _ and -, as in ndvi_2001-2020.");
        }
        if (RESERVED.matcher(local).matches()) {
            throw new BadInputException(
                    INPUT, quote(local) + " is a word that the server keeps for itself; choose another.");
        }
        return this;
    }

    /** The name of the layer that shows one band, without the workspace. */
    String of(Band band) {
        return local + "_" + band.key();
    }

    @Override
    public String toString() {
        return workspace + ":" + local;
    }
}
