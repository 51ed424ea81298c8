package io.polyhold.internal.classifier.stream;

/** What a stage does with its function, whether its values are objects or primitives. */
enum Operation {
  /** Passes on the values that match. */
  FILTER,

  /** Passes on the values that do not match. */
  REJECT,

  /** Passes on the function's result. */
  MAP,

  /** Shows each value to the function, and passes it on. */
  PEEK,

  /** Passes values on, and ends the traversal before the first that does not match. */
  TAKE_WHILE,

  /** Passes values on, and ends the traversal after one for which the function returns false. */
  LIMIT,

  /**
   * Combines the result so far with each value. If there is no result yet, the value becomes the
   * result.
   */
  REDUCE,

  /** Adds each value to the result, which is a mutable container. */
  COLLECT,

  /** Makes the first value the result, and ends the traversal. Its function is not called. */
  FIND,

  /** Gives each value to a spliterator's consumer, and pauses if only one was asked for. */
  FEED;

  boolean dropsValues() {
    return this == FILTER || this == REJECT || this == TAKE_WHILE;
  }

  /** Returns whether passing a value on depends on the values before it. */
  boolean isStateful() {
    return this == TAKE_WHILE || this == LIMIT;
  }

  boolean canStop() {
    return isStateful() || this == FIND || this == FEED;
  }
}
