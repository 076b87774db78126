package dev.separatrix.api.picture;

import dev.separatrix.separator.Ball;
import dev.separatrix.separator.Hierarchy;
import dev.separatrix.separator.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws a hierarchy as one panel per level. Marks are thinned to the resolution, which bounds the size of the file. */
public final class HierarchySvg {
    public static final int MOST_LEVELS = 9;

    private static final int COLUMNS = 3;
    private static final int GAP = 14;
    private static final int CAPTION = 24;
    private static final int NOTE = 18;

    private HierarchySvg() {}

    /**
     * Returns the SVG document.
     *
     * @param qubits their positions; null for a network that is no circuit
     * @param gates pairs of qubits
     * @param levels how many to draw; taken as at least 1, and at most the hierarchy's depth and {@link #MOST_LEVELS}
     */
    public static String render(Hierarchy hierarchy, double @Nullable [][] qubits, int[][] gates, int levels) {
        List<double[]> points = new ArrayList<>(qubits == null ? List.of() : Arrays.asList(qubits));
        hierarchy.balls().stream().map(Ball::center).forEach(points::add);
        var view = Viewport.around(points, hierarchy.dimension());
        long marks = points.stream()
                .mapToInt(point -> view.cell(point, 2))
                .distinct()
                .count();
        double dotSize = Math.max(1.6, Math.min(7, 0.36 * Viewport.SIDE / Math.sqrt((double) marks)));
        int panels = Math.max(1, depth(hierarchy.root(), Math.min(levels, MOST_LEVELS)));
        int columns = panels == 4 ? 2 : Math.min(COLUMNS, panels);
        int rowHeight = CAPTION + Viewport.SIDE + GAP;
        int bottom = (panels + columns - 1) / columns * rowHeight;
        List<String> notes = notes(hierarchy, qubits != null, columns);

        var svg = new StringBuilder(opening(GAP + columns * (Viewport.SIDE + GAP), bottom + notes.size() * NOTE + GAP));
        svg.append(LevelPanel.definitions(hierarchy.root(), 1, panels, view))
                .append("<g id=\"circuit\">")
                .append(qubits == null ? "" : CircuitLayer.of(qubits, gates, view, dotSize))
                .append("</g></defs>\n");
        for (int i = 0; i < panels; i++) {
            var panel = new LevelPanel(hierarchy, view, i + 1);
            int x = GAP + i % columns * (Viewport.SIDE + GAP);
            int y = CAPTION + 4 + i / columns * rowHeight;
            svg.append("<g transform=\"translate(" + x + " " + y + ")\">")
                    .append(Svg.text(0, -8, 14, panel.caption()))
                    .append(panel.draw(dotSize))
                    .append("</g>\n");
        }
        for (int line = 0; line < notes.size(); line++) {
            svg.append(Svg.text(GAP, bottom + GAP + line * NOTE, 13, notes.get(line)));
        }
        return svg.append("</svg>\n").toString();
    }

    private static String opening(int width, int height) {
        String frame = "width=\"" + Viewport.SIDE + "\" height=\"" + Viewport.SIDE + "\" rx=\"8\"";
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" role=\"img\""
                + " width=\"" + width + "\" height=\"" + height + "\" viewBox=\"0 0 " + width + " " + height + "\""
                + " fill=\"none\" stroke-linecap=\"round\" font-family=\"Helvetica, Arial, sans-serif\">\n"
                + "<title>Sphere separator hierarchy, level by level</title>\n"
                + "<defs><rect id=\"frame\" " + frame + "/><clipPath id=\"c1\"><rect " + frame + "/></clipPath>\n";
    }

    private static int depth(Part part, int limit) {
        return limit > 0 && part instanceof Part.Split split
                ? 1 + Math.max(depth(split.inside(), limit - 1), depth(split.outside(), limit - 1))
                : 0;
    }

    /** The legend, with as many sentences on a line as there are columns. */
    private static List<String> notes(Hierarchy hierarchy, boolean circuit, int columns) {
        List<String> sentences = new ArrayList<>();
        sentences.add(Svg.count(hierarchy.balls().size(), "tensor") + ", coloured by part; k "
                + (hierarchy.kExact() ? "= " : "&#8804; ") + hierarchy.k() + ".");
        if (circuit) {
            sentences.add("Grey dots and lines: qubits and gates.");
        }
        sentences.add("Red: the level's separators, " + hierarchy.separators() + " in all levels.");
        if (hierarchy.dimension() > 2) {
            sentences.add("Projected from " + hierarchy.dimension() + " dimensions onto the first two.");
            sentences.add("Separators appear in their middle section.");
        }
        List<String> lines = new ArrayList<>();
        for (int from = 0; from < sentences.size(); from += columns) {
            lines.add(String.join(" ", sentences.subList(from, Math.min(sentences.size(), from + columns))));
        }
        return lines;
    }
}
