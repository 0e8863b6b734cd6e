package org.somnigraph.study.registry;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import java.io.IOException;
import java.util.Arrays;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.study.http.Inputs;

/** Reads a tensor's data, flat or nested, straight into floats: a tree of boxed numbers would be ten times the size. */
final class FlatFloats extends JsonDeserializer<float[]> {
    static final int MOST_VALUES = (32 << 20) / Float.BYTES;

    @Override
    public float[] deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        float[] values = new float[1024];
        int count = 0;
        int depth = 0;
        JsonToken token = parser.currentToken();
        while (true) {
            if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                depth += token == JsonToken.START_ARRAY ? 1 : -1;
            } else if (token == null || !token.isNumeric()) {
                throw Inputs.invalid("`data` must hold numbers only");
            } else if (count == MOST_VALUES) {
                throw new Refusal(Fault.LIMIT_EXCEEDED, "A tensor may have at most " + MOST_VALUES + " values");
            } else {
                values = count < values.length ? values : Arrays.copyOf(values, count * 2);
                values[count++] = parser.getFloatValue();
            }
            if (depth == 0) {
                return Arrays.copyOf(values, count);
            }
            token = parser.nextToken();
        }
    }
}
