package org.somnigraph.study.events;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.Period;
import org.somnigraph.events.Position;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.study.sql.JsonColumns;

/**
 * All that a scoring says beyond its stages and lights.
 *
 * @param positionCodes what a person says the values of the position sensor stand for
 */
public record Marks(ScoredEvents events, List<Period> periods, Map<Integer, Position> positionCodes) {
    public static final Marks NONE = new Marks(ScoredEvents.NONE, List.of(), Map.of());

    public static Marks of(ImportedEvents file) {
        return NONE.taking(file);
    }

    public static Marks of(ScoredEvents events) {
        return new Marks(events, List.of(), Map.of());
    }

    public static Marks stored(@Nullable String column) {
        return JsonColumns.read(column, MarksView.class).map(MarksView::marks).orElse(NONE);
    }

    public String toColumn() {
        return JsonColumns.write(MarksView.of(this));
    }

    /** Each group that the file scored takes the place of that group here, and so do its periods. Notes are added. */
    public Marks taking(ImportedEvents file) {
        return new Marks(
                file.events().orElse(events), file.periods().isEmpty() ? periods : file.periods(), positionCodes);
    }
}
