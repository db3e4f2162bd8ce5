package org.geotrend.operator;

import java.awt.Rectangle;
import java.io.IOException;
import org.geotrend.stack.Stack;
import org.jspecify.annotations.Nullable;

/**
 * A scan that may be closed at any moment without harm to those who read from it. Closing waits for no one: the scan's
 * temporary files go when the last running read ends, and a later read opens a new scan.
 *
 * <p>An image needs this because JAI disposes of it when the garbage collector finds its operation node unused, which
 * may be while the image itself is still being read.
 */
final class SharedScan implements Stack.Scan {
    private final Opener opener;
    private Stack.@Nullable Scan open;
    private int readers;
    private boolean closing;

    /** Starts a new scan of the same pixels. */
    interface Opener {
        Stack.Scan open() throws IOException;
    }

    /** Opens the first scan at once, on the calling thread, whose rights a server's stack may have to know. */
    SharedScan(Opener opener) throws IOException {
        this.opener = opener;
        open = opener.open();
    }

    @Override
    public void read(Rectangle window, Stack.Sink sink) throws IOException {
        Stack.Scan scan = enter();
        try {
            scan.read(window, sink);
        } finally {
            leave();
        }
    }

    private synchronized Stack.Scan enter() throws IOException {
        if (open == null) {
            open = opener.open();
        }
        readers++;
        return open;
    }

    private synchronized void leave() throws IOException {
        readers--;
        if (closing) {
            close();
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closing = readers > 0;
        Stack.Scan scan = open;
        if (scan != null && !closing) {
            open = null;
            scan.close();
        }
    }
}
