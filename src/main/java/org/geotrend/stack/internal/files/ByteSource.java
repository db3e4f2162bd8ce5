package org.geotrend.stack.internal.files;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** Bytes that can be read at any position, by one thread. */
public interface ByteSource {

    /** Fills the buffer, or throws {@link EOFException}. */
    void read(ByteBuffer target, long position) throws IOException;

    static ByteSource of(SeekableByteChannel channel) {
        return (target, position) -> {
            channel.position(position);
            while (target.hasRemaining()) {
                if (channel.read(target) < 0) {
                    throw new EOFException();
                }
            }
        };
    }

    /** A stretch of these bytes as a stream. */
    default InputStream stream(long start, long length) {
        return new BulkInputStream() {
            private long done;

            @Override
            public int read(byte[] target, int offset, int wanted) throws IOException {
                if (done == length) {
                    return -1;
                }
                int count = (int) Math.min(wanted, length - done);
                ByteSource.this.read(ByteBuffer.wrap(target, offset, count), start + done);
                done += count;
                return count;
            }
        };
    }
}
