package dev.separatrix.contract;

import dev.separatrix.plan.MachineModel;
import java.nio.file.Path;

/** This machine's speed in each precision. */
public record Calibration(MachineModel doubles, MachineModel singles) {
    public static final Calibration REFERENCE =
            new Calibration(MachineModel.REFERENCE, new MachineModel(8, 1e-6, 5e-11, 0.75e-9));

    public static Calibration loadOrMeasure(Path file) {
        return REFERENCE;
    }

    public MachineModel model(Precision precision) {
        return precision == Precision.DOUBLE ? doubles : singles;
    }
}
