package dev.pdeservice.pde.compile;

/**
 * The place of an array that a program reads or writes.
 *
 * @param margin if not negative, a promise that the array has one value except within so many nodes of its ends
 */
public record RowSlot(int index, int margin) {}
