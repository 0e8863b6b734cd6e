package org.somnigraph.model;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import com.google.protobuf.UnknownFieldSet.Field;
import java.util.List;
import java.util.Map;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * Makes the shared arena give back its idle blocks, all but the first. ONNX Runtime does that only at the end of a run,
 * so this runs a model that copies one number.
 */
final class ArenaSweeper {
    private static final int FLOAT = 1;

    private ArenaSweeper() {}

    static void sweep() {
        OrtEnvironment environment = ModelRuntime.environment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions();
                OrtSession.RunOptions shrinking = new OrtSession.RunOptions()) {
            options.setIntraOpNumThreads(1);
            options.addConfigEntry(CappedArena.USE, "1");
            shrinking.addRunConfigEntry("memory.enable_memory_arena_shrinkage", "cpu:0");
            try (OrtSession session = environment.createSession(identity(), options);
                    OnnxTensor in = OnnxTensor.createTensor(environment, new float[1])) {
                session.run(Map.of("in", in), shrinking).close();
            }
        } catch (OrtException e) {
            throw new Refusal(Fault.INTERNAL, "ONNX Runtime cannot free its memory: " + e.getMessage(), e);
        }
    }

    /** By the numbers of ONNX's fields. */
    private static byte[] identity() {
        ByteString floats = part(2, part(1, number(1, FLOAT)));
        ByteString graph = part(
                7,
                part(1, text(1, "in"), text(2, "out"), text(4, "Identity")),
                text(2, "sweeper"),
                part(11, text(1, "in"), floats),
                part(12, text(1, "out"), floats));
        return ByteString.copyFrom(List.of(number(1, 8), graph, part(8, number(2, 17))))
                .toByteArray();
    }

    private static ByteString part(int field, ByteString... content) {
        return encoded(field, Field.newBuilder().addLengthDelimited(ByteString.copyFrom(List.of(content))));
    }

    private static ByteString text(int field, String value) {
        return part(field, ByteString.copyFromUtf8(value));
    }

    private static ByteString number(int field, int value) {
        return encoded(field, Field.newBuilder().addVarint(value));
    }

    private static ByteString encoded(int field, Field.Builder value) {
        return UnknownFieldSet.newBuilder()
                .addField(field, value.build())
                .build()
                .toByteString();
    }
}
