import dev.separatrix.contract.Contraction;
import dev.separatrix.contract.Engine;
import dev.separatrix.contract.Precision;
import dev.separatrix.network.Structure;
import dev.separatrix.network.Tensor;
import dev.separatrix.plan.ContractionTree;
import dev.separatrix.plan.Plan;
import dev.separatrix.support.Workers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The engine's side of matmul.py. Arguments: a directory with the files a and b, the side, the precision, the threads.
 * For each line of input it multiplies once and prints the seconds; at the end it writes the product to the file c.
 */
public final class Matmul {
    /** Long enough for the JIT compiler to finish with the packing loops and leave the cores alone. */
    private static final long WARM_UP_NANOS = 1_500_000_000;

    public static void main(String[] arguments) throws IOException {
        Path directory = Path.of(arguments[0]);
        int side = Integer.parseInt(arguments[1]);
        Workers workers = Workers.of(Integer.parseInt(arguments[3]));
        var structure = new Structure(new int[][] {{0, 1}, {1, 2}}, new int[] {0, 2}, new int[] {side, side, side});
        var plan = Plan.unsliced(new ContractionTree(2, new int[] {0}, new int[] {1}), "given");
        var contraction = Contraction.compile(structure, plan, Precision.valueOf(arguments[2]));
        List<Tensor> inputs = List.of(read(directory.resolve("a")), read(directory.resolve("b")));
        Engine.warmUp(Precision.valueOf(arguments[2]));
        Tensor product = contraction.run(inputs, workers, Long.MAX_VALUE, done -> {});
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
            product = contraction.run(inputs, workers, Long.MAX_VALUE, done -> {});
        }
        System.out.println(Engine.describe().vectorBits());
        var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        while (requests.readLine() != null) {
            long start = System.nanoTime();
            product = contraction.run(inputs, workers, Long.MAX_VALUE, done -> {});
            System.out.println((System.nanoTime() - start) / 1e9);
        }
        write(product, directory.resolve("c"));
    }

    /** The files hold little-endian complex doubles. */
    private static Tensor read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        var tensor = new Tensor(new double[bytes.remaining() / 16], new double[bytes.remaining() / 16]);
        for (int i = 0; i < tensor.size(); i++) {
            tensor.re()[i] = bytes.getDouble();
            tensor.im()[i] = bytes.getDouble();
        }
        return tensor;
    }

    private static void write(Tensor tensor, Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(16 * tensor.size()).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < tensor.size(); i++) {
            bytes.putDouble(tensor.real(i)).putDouble(tensor.imaginary(i));
        }
        Files.write(file, bytes.array());
    }
}
