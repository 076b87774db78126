package dev.separatrix.api.picture;

/** The picture's colours, all of middle lightness so that they read on white and on dark pages, and its few elements. */
final class Svg {
    static final String INK = "#7a8491";
    static final String SEPARATOR = "#f0453a";

    /** Seven, so that a colour returns at a different place in each subtree. */
    private static final String[] PART_COLOURS = {
        "#3b8eea", "#e6a117", "#25b07d", "#a371f7", "#16b3c9", "#e86bb0", "#93b01f"
    };

    private Svg() {}

    static String partColour(int number) {
        return PART_COLOURS[number % PART_COLOURS.length];
    }

    static String stroke(CharSequence path, String colour, double width, double opacity) {
        return path.isEmpty()
                ? ""
                : "<path d=\"" + path + "\" stroke=\"" + colour + "\" stroke-width=\"" + Viewport.number(width)
                        + "\" opacity=\"" + opacity + "\"/>\n";
    }

    static String text(int x, int y, int size, String content) {
        return "<text x=\"" + x + "\" y=\"" + y + "\" font-size=\"" + size + "\" fill=\"" + INK + "\">" + content
                + "</text>\n";
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
