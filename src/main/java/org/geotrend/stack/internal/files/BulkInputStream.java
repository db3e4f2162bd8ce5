package org.geotrend.stack.internal.files;

import java.io.IOException;
import java.io.InputStream;

/** An input stream whose subclasses implement only the read of many bytes. */
public abstract class BulkInputStream extends InputStream {
    @Override
    public abstract int read(byte[] target, int offset, int wanted) throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }
}
