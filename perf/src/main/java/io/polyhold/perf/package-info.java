/** The benchmarks. Each compares Polyhold with its peers on the same data. */
@NullMarked
package io.polyhold.perf;

import org.jspecify.annotations.NullMarked;
