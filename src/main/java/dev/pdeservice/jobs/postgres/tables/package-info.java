/** The SQL: connections and transactions, and the statements that admit, find, advance and expire the rows of jobs, cases and tasks. */
@NullMarked
package dev.pdeservice.jobs.postgres.tables;

import org.jspecify.annotations.NullMarked;
