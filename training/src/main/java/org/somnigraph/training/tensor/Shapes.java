package org.somnigraph.training.tensor;

import java.util.Arrays;

/** Arithmetic on shapes, in which the size −k stands for k × epochs. */
final class Shapes {
    private Shapes() {}

    static int axis(int axis, int rank) {
        if (axis < -rank || axis >= rank) {
            throw new IllegalArgumentException("There is no axis " + axis + " among " + rank);
        }
        return axis < 0 ? axis + rank : axis;
    }

    static int count(int[] shape) {
        return Arrays.stream(shape).reduce(1, Math::multiplyExact);
    }

    static void requireSame(String weight, int[] shape, int[] wanted) {
        if (!Arrays.equals(shape, wanted)) {
            throw new IllegalArgumentException("The weight " + weight + " has the shape " + Arrays.toString(shape)
                    + ", but the network needs " + Arrays.toString(wanted));
        }
    }

    static long[] longs(int... values) {
        return Arrays.stream(values).asLongStream().toArray();
    }

    static int[] with(int[] shape, int axis, int size) {
        int[] result = shape.clone();
        result[axis] = size;
        return result;
    }

    static int[] inserted(int[] shape, int axis, int size) {
        int[] result = Arrays.copyOf(shape, shape.length + 1);
        System.arraycopy(shape, axis, result, axis + 1, shape.length - axis);
        result[axis] = size;
        return result;
    }

    static int[] removed(int[] shape, int axis) {
        int[] result = Arrays.copyOf(shape, shape.length - 1);
        System.arraycopy(shape, axis + 1, result, axis, result.length - axis);
        return result;
    }

    static int[] merged(int[] shape, int first, int last) {
        int[] result = Arrays.copyOf(shape, shape.length - (last - first));
        result[first] = count(Arrays.copyOfRange(shape, first, last + 1));
        System.arraycopy(shape, last + 1, result, first + 1, shape.length - last - 1);
        return result;
    }

    static int[] broadcast(int[] left, int[] right) {
        int[] result = new int[Math.max(left.length, right.length)];
        for (int back = 1; back <= result.length; back++) {
            int a = back <= left.length ? left[left.length - back] : 1;
            int b = back <= right.length ? right[right.length - back] : 1;
            if (a != b && a != 1 && b != 1) {
                throw new IllegalArgumentException(
                        Arrays.toString(left) + " does not broadcast with " + Arrays.toString(right));
            }
            result[result.length - back] = a == 1 ? b : a;
        }
        return result;
    }

    /** Fills in the one negative size of {@code wanted}, if it has one, so that it holds as much as {@code shape}. */
    static int[] resolved(int[] shape, int[] wanted) {
        int[] result = wanted.clone();
        for (int axis = 0; axis < wanted.length; axis++) {
            if (wanted[axis] < 0) {
                result[axis] = count(shape) / count(removed(wanted, axis));
            }
        }
        if (Arrays.stream(wanted).filter(size -> size < 0).count() > 1 || count(result) != count(shape)) {
            throw new IllegalArgumentException(Arrays.toString(shape) + " cannot become " + Arrays.toString(wanted));
        }
        return result;
    }
}
