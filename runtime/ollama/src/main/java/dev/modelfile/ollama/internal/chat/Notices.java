package dev.modelfile.ollama.internal.chat;

import dev.modelfile.runtime.internal.shared.text.Characters;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Logs what the rules do to one model's chats, without flooding a log. No notice has a user's text.
 */
public final class Notices {
  private static final long QUIET_NANOS = Duration.ofMinutes(1).toNanos();

  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final LongSupplier clock;
  private long quietUntil;
  private int skipped;

  /** Takes a clock such as {@link System#nanoTime}. */
  public Notices(LongSupplier clock) {
    this.clock = clock;
    this.quietUntil = clock.getAsLong();
  }

  /** Logs a warning the first time. */
  public void once(String warning) {
    if (said.add(warning)) {
      warn(warning);
    }
  }

  /** Logs a warning at most once a minute, with the number of those that it left out. */
  public void seldom(Supplier<String> warning) {
    int earlier;
    synchronized (this) {
      if (clock.getAsLong() - quietUntil < 0) {
        skipped++;
        return;
      }
      quietUntil = clock.getAsLong() + QUIET_NANOS;
      earlier = skipped;
      skipped = 0;
    }
    warn(
        warning.get()
            + (earlier > 0 ? " There were " + earlier + " more since the last warning." : ""));
  }

  public static void warn(String warning) {
    System.getLogger("dev.modelfile.ollama.ChatRules")
        .log(System.Logger.Level.WARNING, Characters.visible(warning));
  }
}
