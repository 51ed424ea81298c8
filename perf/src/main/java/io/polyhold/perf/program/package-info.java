/**
 * Whole programs, written as their users would write them. Their elements are other people's
 * classes, or plain ones that know nothing of Polyhold.
 */
@NullMarked
package io.polyhold.perf.program;

import org.jspecify.annotations.NullMarked;
