package io.polyhold.interop.impl;

import java.util.List;

/** A user's class whose package is named as those of Eclipse Collections' implementations are. */
public final class Bean {
  public List<Bean> parts = List.of();
}
