package io.polyhold.testing;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Stops jqwik from logging its settings for each class that Maven searches for tests. */
public final class QuietJqwik implements LauncherSessionListener {
  /** A logger that nothing refers to is collected, and its level with it. */
  private static final Logger LOGGER = Logger.getLogger("net.jqwik");

  @Override
  public void launcherSessionOpened(LauncherSession session) {
    LOGGER.setLevel(Level.WARNING);
  }
}
