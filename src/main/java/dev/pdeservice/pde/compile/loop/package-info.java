/** One loop over a row: its instructions, what its slots are bound to, and the interpreter that defines the result of each operation and the order of each sum. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.compile.loop;

import org.jspecify.annotations.NullMarked;
