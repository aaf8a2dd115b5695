package dev.pdeservice.web.openapi;

import static dev.pdeservice.web.errors.ErrorCode.BUSY;
import static dev.pdeservice.web.errors.ErrorCode.EXPIRED;
import static dev.pdeservice.web.errors.ErrorCode.INVALID_PARAMETER;
import static dev.pdeservice.web.errors.ErrorCode.NOT_ACCEPTABLE;
import static dev.pdeservice.web.errors.ErrorCode.NOT_FOUND;
import static dev.pdeservice.web.errors.ErrorCode.NOT_READY;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Tells the OpenAPI document that a route streams a field, in any of the formats of data. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Tagged
@Refuses({INVALID_PARAMETER, NOT_FOUND, NOT_ACCEPTABLE, NOT_READY, EXPIRED, BUSY})
public @interface SendsField {
    /** The name of its schema as JSON. */
    String schema();

    String description();
}
