package dev.separatrix.separator;

import dev.separatrix.support.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A part of a network that can cut itself in two. Its cut depends on nothing but itself, so threads cannot change it. */
public interface Region {
    /** Regions of at most this many tensors are finished by the thread that meets them. */
    int SERIAL_SIZE = 2048;

    /** A region is a leaf, or has two non-empty halves. */
    record Halves(@Nullable Surface surface, Region inside, Region outside) {}

    int[] tensors();

    /** Null for a leaf. */
    @Nullable
    Halves cut();

    /** Cuts recursively, the regions of each level in parallel. */
    static Part dissect(Region root, Workers workers) {
        return dissectLevel(new ArrayList<>(List.of(root)), workers).get(0);
    }

    /** Empties {@code level}, so that only one level of regions is in memory at a time. */
    private static List<Part> dissectLevel(List<Region> level, Workers workers) {
        Part[] parts = new Part[level.size()];
        Halves[] halves = new Halves[level.size()];
        workers.forEach(parts.length, i -> {
            Region region = level.get(i);
            if (region.tensors().length <= SERIAL_SIZE) {
                parts[i] = dissectSerially(region);
            } else {
                halves[i] = region.cut();
                parts[i] = halves[i] == null ? new Part.Leaf(region.tensors()) : null;
            }
        });
        level.clear();
        Surface[] surfaces = new Surface[parts.length];
        for (int i = 0; i < parts.length; i++) {
            if (halves[i] != null) {
                surfaces[i] = halves[i].surface();
                level.addAll(List.of(halves[i].inside(), halves[i].outside()));
                halves[i] = null;
            }
        }
        if (!level.isEmpty()) {
            Iterator<Part> children = dissectLevel(level, workers).iterator();
            Arrays.setAll(
                    parts,
                    i -> parts[i] != null ? parts[i] : new Part.Split(surfaces[i], children.next(), children.next()));
        }
        return Arrays.asList(parts);
    }

    private static Part dissectSerially(Region region) {
        Halves halves = region.cut();
        return halves == null
                ? new Part.Leaf(region.tensors())
                : new Part.Split(halves.surface(), dissectSerially(halves.inside()), dissectSerially(halves.outside()));
    }
}
