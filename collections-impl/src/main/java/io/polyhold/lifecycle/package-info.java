/** Ready-made and configurable {@link io.polyhold.api.Handlers}. */
@NullMarked
package io.polyhold.lifecycle;

import org.jspecify.annotations.NullMarked;
