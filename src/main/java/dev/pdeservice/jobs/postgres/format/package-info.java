/** The stored format: records that stand for results in JSON columns, and the chunks that fields are cut into. They are kept apart from the solver's records, so that what was stored still opens when those change. */
@NullMarked
package dev.pdeservice.jobs.postgres.format;

import org.jspecify.annotations.NullMarked;
