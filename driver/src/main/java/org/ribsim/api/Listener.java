package org.ribsim.api;

import java.util.List;

/**
 * Hears what a command has to say. Override what you need: by default, warnings go to the {@link
 * System.Logger} named {@code org.ribsim}, and the rest is dropped.
 *
 * <p>Calls come one at a time, though not always from the command's thread. Return quickly.
 */
public interface Listener {
  /** Something that bears on the results, such as a doubtful model or a point that is left out. */
  default void warning(String text) {
    System.getLogger("org.ribsim").log(System.Logger.Level.WARNING, text);
  }

  /** Something of interest, such as that a run resumes, or what a method has tuned. */
  default void note(String text) {}

  /**
   * How far the work is, up to four times a second.
   *
   * @param state such as {@code 3 of 9 points done}
   * @param secondsLeft a forecast, or NaN if there is none yet
   */
  default void progress(String state, double secondsLeft) {}

  /** The {@linkplain Result#messages messages} of a result that is about to be returned. */
  default void finished(List<String> messages) {
    messages.forEach(this::warning);
  }
}
