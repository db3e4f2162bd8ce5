package org.geotrend.internal.text;

/** What the stored styles, the live ones and the demo's pictures must do alike. */
public final class Styling {
    private Styling() {}

    /** The colour that shows where one of this opacity lies over another. Colours are 0xRRGGBB. */
    public static int over(int top, double opacity, int bottom) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            double part = opacity * ((top >> shift) & 0xFF) + (1 - opacity) * ((bottom >> shift) & 0xFF);
            mixed |= (int) Math.round(part) << shift;
        }
        return mixed;
    }

    /** Keeps a label plain text. GeoServer evaluates ${...} in it as an expression, and a unit may come from any file. */
    public static String plainLabel(String text) {
        return text.replace("${", "$ {");
    }
}
