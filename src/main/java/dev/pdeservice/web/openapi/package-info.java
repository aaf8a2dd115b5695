/** The OpenAPI document, the annotations by which a route adds to it, and the examples that it shows. */
@NullMarked
package dev.pdeservice.web.openapi;

import org.jspecify.annotations.NullMarked;
