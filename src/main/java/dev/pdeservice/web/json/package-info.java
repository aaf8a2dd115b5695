/** The JSON forms of jobs, summaries and analyses. */
@NullMarked
package dev.pdeservice.web.json;

import org.jspecify.annotations.NullMarked;
