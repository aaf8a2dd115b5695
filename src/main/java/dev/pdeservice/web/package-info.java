/** The HTTP API. This package reads specs from requests and bounds how many are open; those below it hold the rest. */
@NullMarked
package dev.pdeservice.web;

import org.jspecify.annotations.NullMarked;
