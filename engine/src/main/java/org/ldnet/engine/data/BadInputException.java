package org.ldnet.engine.data;

/** Something that the user gave cannot be used. The message names the cause and the fix, and is shown as it is. */
@Api
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
