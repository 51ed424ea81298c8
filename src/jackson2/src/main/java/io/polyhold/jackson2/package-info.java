/** The Jackson 2 module for Polyhold's containers. */
@NullMarked
package io.polyhold.jackson2;

import org.jspecify.annotations.NullMarked;
