/** The controllers, with their queries and downloads. */
@NullMarked
package dev.pdeservice.web.routes;

import org.jspecify.annotations.NullMarked;
