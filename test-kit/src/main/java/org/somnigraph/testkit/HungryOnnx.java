package org.somnigraph.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A network that takes the memory that a test asks of it, and little time. It gives every stage the same probability.
 *
 * @param width of the one channel that it is fed
 * @param weightBytes what its file holds; a run takes as much again
 * @param bytesPerEpoch what a run takes for each epoch
 */
public record HungryOnnx(int width, int weightBytes, long bytesPerEpoch) {
    private static final int FLOAT = 1;
    private static final int INT64 = 7;

    /** Its weights are zeros, which zip to nothing: a package's size must not be judged by its zip. */
    public byte[] toBytes() {
        return toBytes(new byte[weightBytes]);
    }

    /** With small random weights, which hardly zip at all, as trained ones do. */
    public byte[] toNoisyBytes() {
        byte[] values = new byte[weightBytes];
        new Random(1).nextBytes(values);
        for (int top = Float.BYTES - 1; top < values.length; top += Float.BYTES) {
            values[top] &= (byte) 0xb7;
        }
        return toBytes(values);
    }

    private byte[] toBytes(byte[] values) {
        Message weights = new Message()
                .number(1, weightBytes / Float.BYTES)
                .number(2, FLOAT)
                .text(8, "weights")
                .bytes(9, values);
        Message graph = new Message()
                .with(1, node("Flatten", "flat", "features"))
                .with(1, node("ReduceSum", "sum", "flat", "across"))
                .with(1, node("Tile", "wide", "sum", "many"))
                .with(1, node("ReduceSum", "narrow", "wide", "across"))
                .with(1, node("ReduceSum", "total", "narrow"))
                .with(1, node("Add", "weighted", "total", "weights"))
                .with(1, node("ReduceSum", "bias", "weighted"))
                .with(1, node("Add", "logit", "narrow", "bias"))
                .with(1, node("Tile", "logits", "logit", "five"))
                .with(1, node("Softmax", "probabilities", "logits"))
                .text(2, "hungry")
                .with(5, weights)
                .with(5, integers("across", 1))
                .with(5, integers("many", 1, bytesPerEpoch / Float.BYTES))
                .with(5, integers("five", 1, 5))
                .with(11, perEpoch("features", 1, width))
                .with(12, perEpoch("probabilities", 5));
        return new Message()
                .number(1, 8)
                .with(7, graph)
                .with(8, new Message().number(2, 17))
                .toByteArray();
    }

    /** For whole nights of one EEG's waveform, whose rate follows from the width. */
    public String manifest(String name, String sha256) {
        return """
            {"formatVersion": 1, "name": "%s", "version": "1", "sha256": "%s",
             "classes": ["W", "N1", "N2", "N3", "R"], "reviewBelow": 0.1,
             "input": {"channels": [{"role": "eeg"}], "recipe": {"name": "waveform", "rateHz": %d},
                       "scaling": {"method": "z-score"}, "wholeNight": true}}
            """.formatted(name, sha256, width / 30);
    }

    private static Message node(String operator, String output, String... inputs) {
        Message node = new Message();
        for (String input : inputs) {
            node.text(1, input);
        }
        return node.text(2, output).text(4, operator);
    }

    private static Message integers(String name, long... values) {
        Message tensor = new Message().number(1, values.length).number(2, INT64).text(8, name);
        for (long value : values) {
            tensor.number(7, value);
        }
        return tensor;
    }

    private static Message perEpoch(String name, int... axes) {
        Message shape = new Message().with(1, new Message().text(2, "epochs"));
        for (int axis : axes) {
            shape.with(1, new Message().number(1, axis));
        }
        Message type = new Message().with(1, new Message().number(1, FLOAT).with(2, shape));
        return new Message().text(1, name).with(2, type);
    }

    /** Protobuf's wire format, by the numbers of ONNX's fields. It is kept in parts, so that weights are copied once. */
    private static final class Message {
        private final List<byte[]> parts = new ArrayList<>();

        Message number(int field, long value) {
            return varint((long) field << 3).varint(value);
        }

        Message text(int field, String value) {
            return bytes(field, value.getBytes(UTF_8));
        }

        Message with(int field, Message value) {
            varint((long) field << 3 | 2).varint(value.size());
            parts.addAll(value.parts);
            return this;
        }

        Message bytes(int field, byte[] value) {
            Message content = new Message();
            content.parts.add(value);
            return with(field, content);
        }

        byte[] toByteArray() {
            ByteBuffer whole = ByteBuffer.allocate(size());
            parts.forEach(whole::put);
            return whole.array();
        }

        private int size() {
            return parts.stream().mapToInt(part -> part.length).sum();
        }

        private Message varint(long value) {
            boolean last = value >>> 7 == 0;
            parts.add(new byte[] {(byte) (last ? value : value | 0x80)});
            return last ? this : varint(value >>> 7);
        }
    }
}
