package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.TimeCells;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where the time of some of a table's columns comes from.
 *
 * @param cells none where the rows follow each other at a fixed step
 * @param unit of a count, where the file or the settings state it
 * @param doubt why a count with no such unit cannot be taken for seconds, if it cannot
 * @param stepUs between two rows that have no time; else 0
 * @param start of a count, where the file states it
 */
record TimeColumn(
    TimeCells cells,
    String name,
    @Nullable CountUnit unit,
    @Nullable String doubt,
    double stepUs,
    @Nullable Instant start) {}
