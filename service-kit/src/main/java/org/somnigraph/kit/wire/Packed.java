package org.somnigraph.kit.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Numbers as the contracts carry them: packed little-endian float32. */
public final class Packed {
    private Packed() {}

    public static ByteString of(float[] values) {
        return of(values, 0, values.length);
    }

    public static ByteString of(float[] values, int offset, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(count * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values, offset, count);
        return UnsafeByteOperations.unsafeWrap(bytes.array());
    }

    public static float[] floats(ByteString packed) {
        if (packed.size() % Float.BYTES != 0) {
            throw new Refusal(Fault.INVALID_REQUEST, packed.size() + " bytes are not a whole number of float32 values");
        }
        float[] values = new float[packed.size() / Float.BYTES];
        packed.asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(values);
        return values;
    }
}
