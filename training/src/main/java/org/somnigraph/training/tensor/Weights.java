package org.somnigraph.training.tensor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Named arrays on the Java heap, which carry a network between the back ends and to disk. */
public record Weights(SortedMap<String, Array> arrays) {
    public static final Weights NONE = new Weights(new TreeMap<>());

    /** Numbers in row-major order. */
    public record Array(int[] shape, float[] values) {}

    public Weights {
        arrays = Collections.unmodifiableSortedMap(new TreeMap<>(arrays));
    }

    /** These weights as {@code scope.in(name)} finds them, as for one member of an ensemble. */
    public Weights under(String name) {
        SortedMap<String, Array> moved = new TreeMap<>();
        arrays.forEach((key, array) -> moved.put(name + "." + key, array));
        return new Weights(moved);
    }

    /** The reverse of {@link #under}: the weights below a name, without it. */
    public Weights within(String name) {
        SortedMap<String, Array> found = new TreeMap<>();
        arrays.forEach((key, array) -> {
            if (key.startsWith(name + ".")) {
                found.put(key.substring(name.length() + 1), array);
            }
        });
        return new Weights(found);
    }

    /** Both sets; where a name is in both, the other's array. */
    public Weights plus(Weights other) {
        SortedMap<String, Array> both = new TreeMap<>(arrays);
        both.putAll(other.arrays);
        return new Weights(both);
    }

    /** How many numbers there are in all. */
    public long count() {
        return arrays.values().stream().mapToLong(array -> array.values.length).sum();
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeInt(arrays.size());
        for (Map.Entry<String, Array> entry : arrays.entrySet()) {
            Array array = entry.getValue();
            out.writeUTF(entry.getKey());
            out.writeByte(array.shape.length);
            for (int size : array.shape) {
                out.writeInt(size);
            }
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * array.values.length);
            bytes.asFloatBuffer().put(array.values);
            out.write(bytes.array());
        }
    }

    public static Weights readFrom(DataInput in) throws IOException {
        SortedMap<String, Array> arrays = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            int[] shape = new int[in.readUnsignedByte()];
            for (int axis = 0; axis < shape.length; axis++) {
                shape[axis] = in.readInt();
            }
            float[] values = new float[Shapes.count(shape)];
            byte[] bytes = new byte[Float.BYTES * values.length];
            in.readFully(bytes);
            ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
            arrays.put(name, new Array(shape, values));
        }
        return new Weights(arrays);
    }
}
