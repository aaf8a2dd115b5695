/** Reads one unknown field: its equation, typed or as text, with its materials, conditions, contacts and units. */
@NullMarked
package dev.pdeservice.spec.unknown;

import org.jspecify.annotations.NullMarked;
