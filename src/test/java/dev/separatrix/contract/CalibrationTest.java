package dev.separatrix.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationTest {
    @TempDir
    Path directory;

    @Test
    void measuresOnceAndRemembers() {
        Path file = directory.resolve("new/calibration");
        Calibration measured = Calibration.loadOrMeasure(file);
        assertThat(measured).isNotEqualTo(Calibration.REFERENCE).isEqualTo(Calibration.loadOrMeasure(file));
        for (Precision precision : Precision.values()) {
            var model = measured.model(precision);
            assertThat(model.bytesPerEntry()).isEqualTo(precision == Precision.DOUBLE ? 16 : 8);
            assertThat(model.secondsPerStep()).isPositive().isFinite();
            assertThat(model.secondsPerMultiplication()).isPositive().isFinite();
            assertThat(model.secondsPerEntryMoved()).isPositive().isFinite();
        }
    }

    @Test
    void ignoresAnotherMachinesFile() {
        Path file = directory.resolve("calibration");
        new CalibrationFile(file, "one").write(Calibration.REFERENCE);
        assertThat(new CalibrationFile(file, "one").read()).contains(Calibration.REFERENCE);
        assertThat(new CalibrationFile(file, "another").read()).isEmpty();
    }

    @Test
    void ignoresAFileWithAnyByteChangedOrCutShort() throws IOException {
        var store = new CalibrationFile(directory.resolve("calibration"), "one");
        store.write(Calibration.REFERENCE);
        byte[] good = Files.readAllBytes(store.path());
        for (int i = 0; i < good.length; i++) {
            byte[] changed = good.clone();
            changed[i] ^= 1;
            Files.write(store.path(), changed);
            assertThat(store.read()).isEmpty();
            Files.write(store.path(), Arrays.copyOf(good, i));
            assertThat(store.read()).isEmpty();
        }
    }

    @Test
    void survivesAPlaceThatCannotBeWritten() throws IOException {
        var store =
                new CalibrationFile(Files.createFile(directory.resolve("plain")).resolve("calibration"), "one");
        store.write(Calibration.REFERENCE);
        assertThat(store.read()).isEmpty();
    }
}
