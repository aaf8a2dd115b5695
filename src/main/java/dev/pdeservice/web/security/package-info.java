/** Who may call: sign-in, origins, forwarded headers and the headers that protect a browser. */
@NullMarked
package dev.pdeservice.web.security;

import org.jspecify.annotations.NullMarked;
