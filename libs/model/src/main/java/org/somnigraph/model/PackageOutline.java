package org.somnigraph.model;

import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.somnigraph.text.UserText;

/**
 * What a zipped package tells without its network being kept in memory.
 *
 * @param onnxBytes as unpacked, whatever the zip claims
 * @param card empty when there is none
 */
public record PackageOutline(long onnxBytes, String card) {
    /** Closes the stream. */
    public static PackageOutline of(InputStream zip) {
        AtomicLong onnxBytes = new AtomicLong();
        StringBuilder card = new StringBuilder();
        ModelPackage.forEachFile(zip, (name, content) -> {
            if (name.equals(ModelPackage.ONNX)) {
                ModelPackage.requireWithinLimit(name, onnxBytes.addAndGet(content.skip(ModelPackage.MAX_BYTES + 1L)));
                return;
            }
            byte[] text = ModelPackage.bounded(content, name);
            if (name.equals(ModelPackage.CARD)) {
                card.append(UserText.decode(text));
            }
        });
        return new PackageOutline(onnxBytes.get(), card.toString());
    }
}
