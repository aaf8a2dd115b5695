/** Every refusal and failure as RFC 9457 problem details. */
@NullMarked
package dev.pdeservice.web.errors;

import org.jspecify.annotations.NullMarked;
