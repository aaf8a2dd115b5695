package dev.pdeservice.web.routes;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes the query parameter {@code case} in the OpenAPI document. {@link Parameters#caseOf} reads it. */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@Parameter(
        description = "One case of a sweep, counted from 0. The default is the first that succeeded.",
        schema = @Schema(type = "integer", minimum = "0"))
@interface Case {}
