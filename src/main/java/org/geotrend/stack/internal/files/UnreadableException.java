package org.geotrend.stack.internal.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.ZipException;
import org.geotrend.analysis.BadInputException;
import org.geotrend.stack.RasterFile;
import org.tukaani.xz.XZIOException;

/** A fault in a file. Its message completes a sentence that starts with the file's name. */
public final class UnreadableException extends IOException {
    private static final long serialVersionUID = 1;

    public UnreadableException(String predicate) {
        super(predicate);
    }

    /**
     * Turns a failure to read a file into an exception that names the file.
     *
     * @return the exception for the caller to throw, where the fault lies with the machine, such as a failing disk
     * @throws BadInputException where the fault lies with the file, which the user can mend
     */
    public static IOException naming(RasterFile file, IOException failure) {
        String predicate;
        if (failure instanceof UnreadableException) {
            predicate = failure.getMessage();
        } else if (failure instanceof EOFException) {
            predicate = "is cut short; copy or download it again";
        } else if (failure instanceof ZipException || failure instanceof XZIOException) {
            predicate = "is damaged: its pixels cannot be decompressed";
        } else if (failure instanceof NoSuchFileException) {
            predicate = "does not exist";
        } else if (failure instanceof AccessDeniedException) {
            predicate = "may not be read by this user";
        } else {
            return new IOException("Reading " + file.name() + " failed", failure);
        }
        throw BadInputException.inSource(file.name() + " " + predicate + ".");
    }
}
