package org.somnigraph.training.tensor;

import org.bytedeco.pytorch.Device;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.ScalarType;

/** Moves numbers between the Java heap and the memory in which libtorch computes. */
record TorchDevice(boolean cuda) {
    Tensor upload(float[] values, int[] shape) {
        Tensor tensor = torch.empty(Shapes.longs(values.length));
        tensor.data_ptr_float().put(values);
        return place(tensor.reshape(Shapes.longs(shape)), ScalarType.Float);
    }

    Tensor indices(int[] positions) {
        return place(Tensor.create(Shapes.longs(positions), new long[] {positions.length}), ScalarType.Long);
    }

    private Tensor place(Tensor tensor, ScalarType type) {
        return cuda ? tensor.to(new Device(torch.DeviceType.CUDA), type) : tensor;
    }

    static Weights.Array download(Tensor tensor) {
        int[] shape = shape(tensor);
        float[] values = new float[Shapes.count(shape)];
        tensor.detach().cpu().contiguous().data_ptr_float().get(values);
        return new Weights.Array(shape, values);
    }

    static int[] shape(Tensor tensor) {
        int[] shape = new int[(int) tensor.dim()];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = Math.toIntExact(tensor.size(axis));
        }
        return shape;
    }
}
