/** The ownership bookkeeping that every container and handle shares. Not API. */
@NullMarked
package io.polyhold.internal;

import org.jspecify.annotations.NullMarked;
