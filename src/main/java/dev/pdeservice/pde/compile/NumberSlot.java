package dev.pdeservice.pde.compile;

/** The place of a number that a program reads, the same at every node of a row. */
public record NumberSlot(int index) {}
