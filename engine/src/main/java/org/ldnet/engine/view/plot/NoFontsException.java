package org.ldnet.engine.view.plot;

/** The machine has no fonts, so no picture can be drawn. */
public final class NoFontsException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    NoFontsException(Throwable cause) {
        super(
                "Java finds no fonts on this machine, so it cannot draw a picture. Install fontconfig and a font"
                        + " (on Debian or Ubuntu: fontconfig, fonts-dejavu-core and libharfbuzz0b).",
                cause);
    }
}
