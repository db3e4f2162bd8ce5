package org.geotrend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.geotrend.analysis.Json;

/** One run of the command line, in this process. */
public record Trend(int status, String out, String err) {

    public static Trend run(Object... words) {
        String[] args = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine(args)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args);
        return new Trend(status, out.toString(), err.toString());
    }

    /** What a run that succeeded printed. */
    public Object json() throws IOException {
        assertThat(status).as(err).isZero();
        return Json.parse(out);
    }
}
