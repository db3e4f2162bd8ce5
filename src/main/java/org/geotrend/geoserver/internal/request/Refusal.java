package org.geotrend.geoserver.internal.request;

import org.jspecify.annotations.Nullable;

/** A request that is turned down though nothing is wrong with its inputs. Its message is for the client. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String code;
    private final @Nullable String locator;

    private Refusal(String code, @Nullable String locator, String message) {
        super(message);
        this.code = code;
        this.locator = locator;
    }

    public static Refusal missing(String input, String wanted) {
        return new Refusal("MissingParameterValue", input, input + ": a value is needed. " + wanted);
    }

    public static Refusal denied(String input, String problem) {
        return new Refusal("AccessDenied", input, input + ": " + problem);
    }

    public static Refusal busy(String message) {
        return new Refusal("ServerBusy", null, message);
    }

    public static Refusal noRoom(String message) {
        return new Refusal("NotEnoughStorage", null, message);
    }

    public static Refusal unavailable(String message) {
        return new Refusal("NoApplicableCode", null, message);
    }

    /** The OWS exception code. */
    public String code() {
        return code;
    }

    public @Nullable String locator() {
        return locator;
    }
}
