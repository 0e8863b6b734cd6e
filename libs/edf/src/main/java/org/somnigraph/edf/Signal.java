package org.somnigraph.edf;

/**
 * One data signal of a recording. Labels may repeat, so a signal is known by its index.
 *
 * @param index the position among the data signals; annotation signals are not counted
 * @param unit the physical dimension as the file spells it
 * @param physicalMinimum as in the header: above the maximum when the gain is negative
 * @param resolution the physical size of one digital step, above 0
 * @param microvoltsPerUnit 0 when the unit is not a known voltage
 * @param enabled false when the header gives no way to calibrate the signal, which then reads as NaN
 */
public record Signal(
        int index,
        String label,
        String unit,
        double rateHz,
        double physicalMinimum,
        double physicalMaximum,
        double resolution,
        double microvoltsPerUnit,
        boolean enabled) {}
