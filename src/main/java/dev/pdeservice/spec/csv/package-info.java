/**
 * Reads a series from CSV as people and loggers save it. {@link dev.pdeservice.spec.csv.CsvSeries} is the way in. The
 * separator and the header are told from the first rows, and the decimal mark and the order of dates from whole columns.
 * Text that could mean two things is refused, with its row and the option that settles it.
 */
@NullMarked
package dev.pdeservice.spec.csv;

import org.jspecify.annotations.NullMarked;
