package org.geotrend.stack.internal.cf;

import static org.geotrend.stack.internal.cf.Attributes.number;
import static org.geotrend.stack.internal.cf.Attributes.numbers;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import ucar.ma2.DataType;
import ucar.nc2.Variable;

/** What the stored values of a variable mean: which are missing (CF, section 2.5.1) and how they unpack (8.1). */
public final class Packing {
    private static final double DEFAULT_FILL = 9.9692099683868690e36;

    public final double scale;
    public final double offset;
    private final DataType type;

    /** What is added to a negative stored value to give the unsigned one that it stands for; 0 for signed types. */
    private final double wrap;

    private final double[] missing;
    private final double min;
    private final double max;

    public Packing(Variable variable) {
        type = variable.getDataType();
        scale = number(variable, "scale_factor", 1);
        offset = number(variable, "add_offset", 0);
        // netCDF-Java 4 marks an unsigned type with this attribute, and 5 has the types UBYTE, USHORT, UINT and ULONG.
        boolean unsigned = type.isIntegral()
                && (Attributes.text(variable, "_Unsigned").equalsIgnoreCase("true")
                        || type.name().startsWith("U"));
        wrap = unsigned ? Math.scalb(1.0, 8 * type.getSize()) : 0;
        double[] fill = numbers(variable, "_FillValue");
        missing = DoubleStream.concat(
                        fill.length > 0 ? Arrays.stream(fill) : defaultFill(),
                        Arrays.stream(numbers(variable, "missing_value")))
                .map(this::stored)
                .toArray();
        double a = limit(variable, "valid_min", 0);
        double b = limit(variable, "valid_max", 1);
        boolean reversed = scale < 0 && isUnpacked(variable, "valid_range");
        min = Double.isNaN(reversed ? b : a) ? Double.NEGATIVE_INFINITY : reversed ? b : a;
        max = Double.isNaN(reversed ? a : b) ? Double.POSITIVE_INFINITY : reversed ? a : b;
    }

    /** The value that NetCDF puts where nothing was written. Bytes have none, since all 256 values may be data. */
    private DoubleStream defaultFill() {
        if (!type.isIntegral()) {
            return DoubleStream.of(DEFAULT_FILL);
        }
        return switch (type.getSize()) {
            case Short.BYTES -> DoubleStream.of(wrap == 0 ? -32_767 : -1);
            case Integer.BYTES -> DoubleStream.of(wrap == 0 ? -2_147_483_647 : -1);
            case Long.BYTES -> DoubleStream.of(wrap == 0 ? -0x1p63 : 0x1p64);
            default -> DoubleStream.empty();
        };
    }

    /** An end of the valid range as a stored value; NaN where there is none. */
    private double limit(Variable variable, String name, int end) {
        double[] range = numbers(variable, "valid_range");
        double[] own = numbers(variable, name);
        double limit = range.length == 2 ? range[end] : own.length == 1 ? own[0] : Double.NaN;
        return isUnpacked(variable, range.length == 2 ? "valid_range" : name)
                ? Math.rint((limit - offset) / scale)
                : stored(limit);
    }

    /** Whether a limit is in unpacked units. It is where a float limits packed integers, as in the NCEP reanalyses. */
    private boolean isUnpacked(Variable variable, String name) {
        return type.isIntegral() && Attributes.type(variable, name).isFloatingPoint();
    }

    private double stored(double value) {
        return type == DataType.FLOAT ? (float) value : value < 0 ? value + wrap : value;
    }

    /** A stored value, made unsigned where the variable is; NaN where it is missing. */
    public double valid(double raw) {
        double value = raw < 0 ? raw + wrap : raw;
        for (double fill : missing) {
            if (value == fill) {
                return Double.NaN;
            }
        }
        return value >= min && value <= max ? value : Double.NaN;
    }

    /** Whether a value is one of the variable's fill values. That of an unsigned type may be given with either sign. */
    public boolean isFill(double raw) {
        double value = stored(raw);
        return Arrays.stream(missing).anyMatch(fill -> fill == value);
    }

    /** The stored value that an unpacked one came from. */
    public double pack(double unpacked) {
        double value = (unpacked - offset) / scale;
        return type.isIntegral() ? Math.rint(value) : isFloat32() ? (float) value : value;
    }

    public boolean isFloat32() {
        return type == DataType.FLOAT;
    }

    /** Whether a float holds every stored value. */
    public boolean fitsFloat() {
        return type == DataType.FLOAT || type.getSize() <= 2;
    }
}
