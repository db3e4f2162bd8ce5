package org.geotrend.analysis;

/**
 * A request that cannot be answered as it stands. It names the input at fault and says what would be right. Its message
 * may reach a client, so it names files without their folders.
 */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 80;

    private final String input;
    private final String problem;

    public BadInputException(String input, String problem) {
        super(input + ": " + problem);
        this.input = input;
        this.problem = problem;
    }

    public BadInputException(Input input, String problem) {
        this(input.key(), problem);
    }

    /** Reports a fault of the data itself, that is, of the layer or of the files given to the command line. */
    public static BadInputException inSource(String problem) {
        return new BadInputException("layer", problem);
    }

    /** A user's text in quotes, cut short where it is long. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    /** The input's name, as WPS spells it. */
    public String input() {
        return input;
    }

    /** The message without the input's name. */
    public String problem() {
        return problem;
    }
}
