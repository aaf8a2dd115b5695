/** The controllers, their queries and downloads, and the OpenAPI document that describes them. */
@NullMarked
package dev.pdeservice.web.routes;

import org.jspecify.annotations.NullMarked;
