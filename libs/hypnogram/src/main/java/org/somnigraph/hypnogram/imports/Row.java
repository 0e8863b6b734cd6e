package org.somnigraph.hypnogram.imports;

import java.util.List;

/** The trimmed cells of one line, counted from 1. */
record Row(int line, List<String> cells) {
    /** Empty for a column that the row does not reach, and for -1. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    int filledCells() {
        return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
