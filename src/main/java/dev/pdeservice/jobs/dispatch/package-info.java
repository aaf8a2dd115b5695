/**
 * Which waiting job starts next. {@link dev.pdeservice.jobs.dispatch.Fairness} is the policy, as a pure function, and
 * {@link dev.pdeservice.jobs.dispatch.Dispatcher} applies it to this process's workers and memory. A queue supplies only
 * the jobs that wait, so every store is fair in the same way.
 */
@NullMarked
package dev.pdeservice.jobs.dispatch;

import org.jspecify.annotations.NullMarked;
