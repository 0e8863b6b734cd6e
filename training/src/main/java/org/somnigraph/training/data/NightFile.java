package org.somnigraph.training.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A night's features in the work folder. They are mapped, not read, so the system pages them in and out and a data set
 * may be larger than memory.
 */
final class NightFile {
    private static final int SPARE = -1;

    private NightFile() {}

    static void write(Night night, Path file) throws IOException {
        List<Map.Entry<Integer, Trace>> traces = new ArrayList<>(night.slots().entrySet());
        night.spareEeg().forEach(trace -> traces.add(Map.entry(SPARE, trace)));
        Path partial = Files.createTempFile(Files.createDirectories(file.getParent()), "night", ".partial");
        try (FileChannel out = FileChannel.open(partial, StandardOpenOption.WRITE)) {
            float[] locking = night.phaseLocking();
            ByteBuffer head = buffer(3 * Integer.BYTES + padded(night.epochs()) + locking.length * Float.BYTES);
            head.putInt(night.epochs()).putInt(traces.size()).putInt(locking.length);
            head.asFloatBuffer().put(locking);
            head.put(head.position() + locking.length * Float.BYTES, night.stages());
            writeAll(out, head);
            for (Map.Entry<Integer, Trace> entry : traces) {
                Trace trace = entry.getValue();
                int values = trace.values().limit();
                ByteBuffer body = buffer(2 * Integer.BYTES + padded(night.epochs()) + values * Float.BYTES);
                body.putInt(entry.getKey()).putInt(values);
                body.asFloatBuffer().put(trace.copy());
                body.position(body.position() + values * Float.BYTES);
                for (boolean usable : trace.usable()) {
                    body.put((byte) (usable ? 1 : 0));
                }
                writeAll(out, body);
            }
            out.force(false);
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    static Night map(Path file, String subject) throws IOException {
        ByteBuffer in;
        try (FileChannel channel = FileChannel.open(file)) {
            in = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()).order(ByteOrder.LITTLE_ENDIAN);
        }
        int epochs = in.getInt();
        int traces = in.getInt();
        float[] locking = new float[in.getInt()];
        floats(in, locking.length).get(locking);
        byte[] stages = bytes(in, epochs);
        SortedMap<Integer, Trace> slots = new TreeMap<>();
        List<Trace> spare = new ArrayList<>();
        for (int i = 0; i < traces; i++) {
            int slot = in.getInt();
            FloatBuffer values = floats(in, in.getInt());
            byte[] flags = bytes(in, epochs);
            boolean[] usable = new boolean[epochs];
            for (int epoch = 0; epoch < epochs; epoch++) {
                usable[epoch] = flags[epoch] != 0;
            }
            if (slot == SPARE) {
                spare.add(new Trace(values, usable));
            } else {
                slots.put(slot, new Trace(values, usable));
            }
        }
        return new Night(subject, stages, slots, spare, locking);
    }

    private static FloatBuffer floats(ByteBuffer in, int count) {
        FloatBuffer floats = in.asFloatBuffer().limit(count);
        in.position(in.position() + count * Float.BYTES);
        return floats;
    }

    private static byte[] bytes(ByteBuffer in, int count) {
        byte[] bytes = new byte[count];
        in.get(in.position(), bytes).position(in.position() + padded(count));
        return bytes;
    }

    /** Keeps the floats that follow aligned. */
    private static int padded(int bytes) {
        return (bytes + Float.BYTES - 1) / Float.BYTES * Float.BYTES;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static void writeAll(FileChannel out, ByteBuffer bytes) throws IOException {
        for (bytes.clear(); bytes.hasRemaining(); ) {
            out.write(bytes);
        }
    }
}
