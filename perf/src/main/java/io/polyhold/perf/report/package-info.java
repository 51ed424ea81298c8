/** Runs the benchmarks, and writes the tables and charts of the performance page. */
@NullMarked
package io.polyhold.perf.report;

import org.jspecify.annotations.NullMarked;
