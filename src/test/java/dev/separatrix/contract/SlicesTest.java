package dev.separatrix.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.fail;

import dev.separatrix.contract.Einsums.Case;
import dev.separatrix.network.Tensor;
import dev.separatrix.support.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Ranges of slices, and runs that go on from a partial sum. */
class SlicesTest {
    @Test
    void slicesSummedApartAndAtOnceAddUpToTheContraction() {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Case problem = Einsums.wild(random);
            var contraction = Contraction.compile(problem.structure(), problem.plan(), Precision.DOUBLE);
            try (Slices slices = contraction.open(problem.network().tensors(), Workers.SERIAL, Long.MAX_VALUE)) {
                Tensor total = LongStream.range(0, contraction.slices())
                        .parallel()
                        .mapToObj(slice -> slices.sum(slice, slice + 1, Workers.SERIAL))
                        .reduce(Tensor::plus)
                        .orElseThrow();
                ContractionTest.assertClose(total, NaiveEinsum.of(problem.network()), 1e-11);
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> slices.sum(0, contraction.slices() + 1, Workers.SERIAL));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Precision.class)
    void aResumedRunGivesTheSameBits(Precision precision) {
        Case problem = Einsums.stem(7, 60, 8, new Random(2));
        var contraction = Contraction.compile(problem.structure(), problem.plan(), precision);
        List<Tensor> inputs = problem.network().tensors();
        List<PartialSum> sums = new ArrayList<>();
        Tensor whole = contraction.run(
                inputs, Workers.of(2), Long.MAX_VALUE, done -> {}, new Resumption(null, sums::add, 1 << 20));

        assertThat(sums).hasSizeGreaterThan(10).extracting(PartialSum::slices).isSorted();
        for (PartialSum start : List.of(sums.get(0), sums.get(sums.size() / 2), sums.get(sums.size() - 1))) {
            Tensor resumed = contraction.run(
                    inputs,
                    Workers.of(3),
                    Long.MAX_VALUE,
                    done -> {},
                    new Resumption(start, sum -> fail("too large to be copied"), 0));
            assertThat(resumed).usingRecursiveComparison().isEqualTo(whole);
        }
    }

    @Test
    void sumsMindExponentsThatADoubleCannotHold() {
        var tiny = new Tensor(new double[] {3}, new double[] {0}, -5000);
        var twice = new Tensor(new double[] {0.5}, new double[] {1}, -4999);
        Tensor sum = Tensor.scalar(0, 0).plus(tiny).plus(twice);
        var shifted = new Tensor(sum.re(), sum.im(), sum.exponent() + 5000);

        assertThat(shifted.real(0)).isEqualTo(4);
        assertThat(shifted.imaginary(0)).isEqualTo(2);
        assertThat(tiny.plus(Tensor.scalar(1, 0)).real(0)).isEqualTo(1);
    }
}
