package org.somnigraph.edf;

/**
 * Where one signal's samples lie in a data record, and how they become physical values.
 *
 * @param offsetBytes from the start of the record
 * @param intercept the physical value of digital 0
 */
record Track(long offsetBytes, int samples, double gain, double intercept) {}
