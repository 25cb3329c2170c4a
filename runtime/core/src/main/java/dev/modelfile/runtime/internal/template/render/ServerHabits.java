package dev.modelfile.runtime.internal.template.render;

/**
 * What a server adds to a request when it runs a template.
 *
 * @param thinksByDefault whether {@code think} is on for a request that does not say
 * @param printsToolAsStruct whether one tool prints as a Go struct, and not as JSON
 */
public record ServerHabits(boolean thinksByDefault, boolean printsToolAsStruct) {
  /** A template on its own, on the newest server. */
  public static final ServerHabits NONE = new ServerHabits(false, false);
}
