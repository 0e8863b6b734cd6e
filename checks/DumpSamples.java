import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.edf.Signal;

/** For readers.py: writes signal S of the Nth recording to FOLDER/N-S as big-endian floats, with NaN in gaps. */
final class DumpSamples {
    public static void main(String[] arguments) throws IOException {
        for (int n = 1; n < arguments.length; n++) {
            try (EdfFile file = EdfFile.open(Path.of(arguments[n]))) {
                for (Signal signal : file.signals()) {
                    float[] samples = file.read(new int[] {signal.index()}, 0, file.durationSeconds())[0];
                    ByteBuffer bytes = ByteBuffer.allocate(samples.length * Float.BYTES);
                    bytes.asFloatBuffer().put(samples);
                    Files.write(Path.of(arguments[0], (n - 1) + "-" + signal.index()), bytes.array());
                }
            }
        }
    }
}
