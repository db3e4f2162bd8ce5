package org.geotrend.analysis;

/**
 * How a p-value becomes the bands {@code significant} and {@code class}.
 *
 * @param fdr whether they are judged again, once the whole result is known, by the adjusted p
 */
public record Verdict(double alpha, boolean fdr, double stableSlope) {

    /** −1, 0 or 1; NaN without a p. */
    public double significant(double p, double sign) {
        return Double.isNaN(p) ? p : p < alpha ? sign : 0;
    }

    /** −4 to 4; NaN without a p. */
    public double trendClass(double p, double sign, double slope) {
        return Double.isNaN(p) ? p : sign == 0 || Math.abs(slope) < stableSlope ? 0 : sign * level(p);
    }

    /** An adjusted p is never below the plain one, so adjusting can only take significance away. */
    public float significantAfterFdr(float significant, float adjustedP) {
        return adjustedP > (float) alpha ? 0 : significant;
    }

    public float classAfterFdr(float trendClass, float adjustedP) {
        return Math.signum(trendClass) * level(adjustedP);
    }

    private static int level(double p) {
        return 1 + (p < 0.10 ? 1 : 0) + (p < 0.05 ? 1 : 0) + (p < 0.01 ? 1 : 0);
    }

    /** A class in words. */
    public static String describe(int trendClass) {
        String direction = trendClass < 0 ? "Decrease, " : "Increase, ";
        return switch (Math.abs(trendClass)) {
            case 0 -> "No change";
            case 1 -> direction + "not significant";
            case 2 -> direction + "p < 0.10";
            case 3 -> direction + "p < 0.05";
            default -> direction + "p < 0.01";
        };
    }
}
