/** Bytes to a tree of values that know their pointers, and the words in which a fault and its cure are told. JSON and YAML give the same tree, so no reader above knows which was sent. */
@NullMarked
package dev.pdeservice.spec.tree;

import org.jspecify.annotations.NullMarked;
