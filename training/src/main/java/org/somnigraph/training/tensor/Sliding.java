package org.somnigraph.training.tensor;

/** How a kernel moves along a signal that has zeros added before and after it. */
public record Sliding(int stride, int dilation, int padBefore, int padAfter) {
    public static Sliding strided(int stride, int padding) {
        return new Sliding(stride, 1, padding, padding);
    }

    /** Keeps the length, with the kernel centred. */
    public static Sliding same(int width, int dilation) {
        int reach = (width - 1) * dilation;
        return new Sliding(1, dilation, reach / 2, reach - reach / 2);
    }

    /** Keeps the length, with no output seeing a later input. */
    public static Sliding causal(int width, int dilation) {
        return new Sliding(1, dilation, (width - 1) * dilation, 0);
    }

    int outputLength(int length, int width) {
        int change = padBefore + padAfter - (width - 1) * dilation;
        if (length < 0 && (stride != 1 || change != 0)) {
            throw new IllegalArgumentException("A kernel that slides over epochs must keep their number");
        }
        return length < 0 ? length : (length + change - 1) / stride + 1;
    }
}
