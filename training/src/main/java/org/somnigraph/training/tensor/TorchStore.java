package org.somnigraph.training.tensor;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.bytedeco.pytorch.Tensor;

/** Named libtorch tensors that outlive the step in which they are first needed. */
final class TorchStore implements AutoCloseable {
    private final TorchDevice device;
    private final Weights saved;
    private final SortedMap<String, Tensor> live = new TreeMap<>();

    TorchStore(TorchDevice device, Weights saved) {
        this.device = device;
        this.saved = saved;
    }

    /** The tensor of that name: the one in use, or else the saved one, or else a fresh one. */
    Tensor get(String name, int[] shape, Supplier<float[]> fresh) {
        Tensor tensor = live.get(name);
        if (tensor == null) {
            Weights.Array array = saved.arrays().get(name);
            if (array != null) {
                Shapes.requireSame(name, array.shape(), shape);
            }
            tensor = device.upload(array == null ? fresh.get() : array.values(), shape)
                    .clone();
            tensor.retainReference();
            live.put(name, tensor);
        }
        Shapes.requireSame(name, TorchDevice.shape(tensor), shape);
        return tensor;
    }

    Map<String, Tensor> live() {
        return live;
    }

    Weights snapshot() {
        SortedMap<String, Weights.Array> arrays = new TreeMap<>(saved.arrays());
        live.forEach((name, tensor) -> arrays.put(name, TorchDevice.download(tensor)));
        return new Weights(arrays);
    }

    @Override
    public void close() {
        live.values().forEach(Tensor::releaseReference);
        live.clear();
    }
}
