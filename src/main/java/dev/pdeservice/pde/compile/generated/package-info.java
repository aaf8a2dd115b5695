/** Writes a loop as a class on the Vector API, and rehearses that class until the JIT compiler has made it fast. It gives the same bits as the interpreter. Not for other programs. */
@NullMarked
package dev.pdeservice.pde.compile.generated;

import org.jspecify.annotations.NullMarked;
