package org.somnigraph.model;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * Walks an ONNX file, subgraphs included, for what would let it reach outside itself: tensors kept in other files and
 * operators outside the standard sets. The field numbers are those of {@code onnx.proto}.
 */
final class OnnxScan {
    private enum Message {
        MODEL,
        GRAPH,
        FUNCTION,
        NODE,
        ATTRIBUTE,
        SPARSE_TENSOR,
        TENSOR
    }

    private static final Map<Message, Map<Integer, Message>> CHILDREN = Map.of(
            Message.MODEL, Map.of(7, Message.GRAPH, 25, Message.FUNCTION),
            Message.GRAPH, Map.of(1, Message.NODE, 5, Message.TENSOR, 15, Message.SPARSE_TENSOR),
            Message.FUNCTION, Map.of(7, Message.NODE, 11, Message.ATTRIBUTE),
            Message.NODE, Map.of(5, Message.ATTRIBUTE),
            Message.ATTRIBUTE,
                    Map.of(
                            5, Message.TENSOR,
                            6, Message.GRAPH,
                            10, Message.TENSOR,
                            11, Message.GRAPH,
                            22, Message.SPARSE_TENSOR,
                            23, Message.SPARSE_TENSOR),
            Message.SPARSE_TENSOR, Map.of(1, Message.TENSOR, 2, Message.TENSOR));
    private static final int NODE_DOMAIN = 7;
    private static final int TENSOR_EXTERNAL_DATA = 13;
    private static final int TENSOR_DATA_LOCATION = 14;
    private static final int MAX_DEPTH = 64;
    private static final Set<String> STANDARD_DOMAINS = Set.of("", "ai.onnx", "ai.onnx.ml");

    private OnnxScan() {}

    static void requireSelfContained(byte[] onnx) {
        try {
            walk(CodedInputStream.newInstance(onnx), Message.MODEL, 0);
        } catch (IOException e) {
            throw new Refusal(
                    Fault.INVALID_MODEL_PACKAGE, ModelPackage.ONNX + " is not an ONNX file, or is cut short.", e);
        }
    }

    private static void walk(CodedInputStream in, Message message, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw ModelPackage.invalid("The model's graphs are nested too deeply.");
        }
        for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
            int field = WireFormat.getTagFieldNumber(tag);
            boolean delimited = WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED;
            Message child = CHILDREN.getOrDefault(message, Map.of()).get(field);
            if (child != null && delimited) {
                int outer = in.pushLimit(in.readRawVarint32());
                walk(in, child, depth + 1);
                in.popLimit(outer);
            } else if (message == Message.NODE && field == NODE_DOMAIN && delimited) {
                String domain = in.readString();
                if (!STANDARD_DOMAINS.contains(domain)) {
                    throw ModelPackage.invalid("The model uses a custom operator, of the domain \"" + domain + "\".");
                }
            } else if (message == Message.TENSOR && (field == TENSOR_EXTERNAL_DATA || field == TENSOR_DATA_LOCATION)) {
                if (WireFormat.getTagWireType(tag) != WireFormat.WIRETYPE_VARINT || in.readEnum() != 0) {
                    throw ModelPackage.invalid("The model keeps weights in external data. Export it as one file.");
                }
            } else if (!in.skipField(tag)) {
                throw new IOException("A group ends that never began");
            }
        }
    }
}
