package dev.separatrix.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.separatrix.contract.Einsums.Case;
import dev.separatrix.network.Structure;
import dev.separatrix.plan.Plan;
import dev.separatrix.support.Workers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** Progress, cancellation, refusals, and running without the vector module. */
class RunControlTest {
    private static final int[] NONE = {};

    @Test
    void progressRisesWithinOneStepAndEndsAtOne() {
        Case problem = Einsums.pair(NONE, new int[] {1 << 13}, new int[] {16}, new int[] {16}, new Random(1));
        List<Double> reports = new ArrayList<>();
        compile(problem).run(problem.network().tensors(), Workers.of(3), Long.MAX_VALUE, reports::add);
        assertThat(reports)
                .isSorted()
                .doesNotHaveDuplicates()
                .hasSizeGreaterThan(20)
                .endsWith(1.0);
        assertThat(reports.get(reports.size() - 2)).isGreaterThan(0.9);
    }

    @Test
    void cancellationStopsASingleStepAndSlicesSideBySide() {
        var random = new Random(2);
        Case step = Einsums.pair(NONE, new int[] {1 << 11}, new int[] {128}, new int[] {64}, random);
        for (Case problem : List.of(step, Einsums.stem(12, 30, 6, random))) {
            var stop = new AtomicBoolean();
            double[] last = {0};
            Workers workers = Workers.of(2).cancelledBy(stop::get);
            assertThatThrownBy(() -> compile(problem)
                            .run(problem.network().tensors(), workers, Long.MAX_VALUE, done -> {
                                last[0] = done;
                                stop.set(done > 0.5);
                            }))
                    .isInstanceOf(CancellationException.class);
            assertThat(last[0]).isLessThan(0.8);
        }
    }

    @Test
    void cancellationStopsCompiling() {
        Case problem = Einsums.chain(64, 2, new Random(5));
        assertThatThrownBy(() -> Contraction.compile(problem.structure(), problem.plan(), Precision.DOUBLE, () -> true))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void refusesTooLittleMemoryAndWrongInputs() {
        Case problem = Einsums.pair(NONE, new int[] {8}, new int[] {4}, new int[] {4}, new Random(3));
        var tensors = problem.network().tensors();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> compile(problem).run(tensors, Workers.SERIAL, 100, done -> {}))
                .withMessageContaining("not 100");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> compile(problem)
                        .run(List.of(tensors.get(1), tensors.get(0)), Workers.SERIAL, Long.MAX_VALUE, done -> {}))
                .withMessage("input 0 has 16 entries, not 32");
    }

    @Test
    void refusesATensorTooWideToRun() {
        var outer = new Structure(new int[][] {{0}, {1}}, new int[] {0, 1}, new int[] {1 << 20, 1 << 20});
        Plan plan = Einsums.inOrder(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Contraction.compile(outer, plan, Precision.DOUBLE))
                .withMessageContaining("over the limit");
    }

    @Test
    void worksAndWarnsWithoutTheVectorModule() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var command = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Bare.class.getName());
        command.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
        Process process = command.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).contains("WITHOUT vector instructions", new EngineInfo(false, 0).toString());
    }

    private static Contraction compile(Case problem) {
        return Contraction.compile(problem.structure(), problem.plan(), Precision.DOUBLE);
    }

    static final class Bare {
        public static void main(String[] arguments) {
            Case problem = Einsums.stem(10, 5, 1, new Random(4));
            ContractionTest.assertClose(
                    compile(problem).run(problem.network().tensors(), Workers.SERIAL, Long.MAX_VALUE, done -> {}),
                    NaiveEinsum.of(problem.network()),
                    1e-12);
            System.out.println(Engine.describe());
        }
    }
}
