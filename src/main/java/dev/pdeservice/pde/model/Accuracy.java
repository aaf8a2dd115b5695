package dev.pdeservice.pde.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** What the user wants to know of the error, or to hold it to. */
public sealed interface Accuracy {

    /** Solve as given and estimate the error. */
    record Estimate() implements Accuracy {}

    /** Solve on this many grids, each with half the spacing of the one before. */
    record Levels(int count) implements Accuracy {}

    /**
     * Choose grid and steps so that the error of every field and scalar, in every frame after the first, is below a value.
     *
     * @param openAxes the axes given by their ends alone, whose interval counts in the grid mean nothing
     */
    record Tolerance(double value, Set<String> openAxes) implements Accuracy {
        public Tolerance {
            openAxes = Set.copyOf(openAxes);
        }
    }

    /**
     * Choose grid and steps so that some fields, or some figures of the summary, are as close as is allowed.
     *
     * @param fields by the name of an unknown or a scalar; each is held as by a {@link Tolerance}
     * @param targets by the figure's JSON pointer in the summary
     * @param openAxes those whose grid lines need not be kept
     */
    record Goals(Map<String, Allowance> fields, Map<String, Allowance> targets, Set<String> openAxes)
            implements Accuracy {
        public Goals {
            fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
            targets = Collections.unmodifiableMap(new LinkedHashMap<>(targets));
            openAxes = Set.copyOf(openAxes);
        }
    }

    /**
     * The error that is allowed.
     *
     * @param relative whether the amount is a share of a field's range, or of a figure's magnitude
     */
    record Allowance(double amount, boolean relative) {
        public double of(double scale) {
            return relative ? amount * Math.abs(scale) : amount;
        }
    }
}
