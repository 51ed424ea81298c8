/** Runs JUnit tests under an {@link io.polyhold.audit.OwnershipAudit}. */
@NullMarked
package io.polyhold.junit;

import org.jspecify.annotations.NullMarked;
