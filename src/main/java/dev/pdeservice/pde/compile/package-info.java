/**
 * Arithmetic on rows, compiled. Not for other programs.
 *
 * <p>A caller describes what happens at one node in a {@code RowGraph}: many inputs, many outputs, and each repeated
 * part once. The {@code Scheduler} cuts that into loops of bounded size, which make a {@code RowProgram}; each thread
 * runs it on a {@code RowMachine} of its own. A loop starts in the {@code LoopInterpreter}, which is the reference. Once
 * it has done enough work to repay it, the {@code LoopCache} has a class generated for it, and the machine changes over
 * in mid-job. Both round every operation alike, so nobody can tell from a result which ran.
 *
 * <p>A class is made from operations and slot numbers alone. Names, constants and tables stay data.
 */
@NullMarked
package dev.pdeservice.pde.compile;

import org.jspecify.annotations.NullMarked;
