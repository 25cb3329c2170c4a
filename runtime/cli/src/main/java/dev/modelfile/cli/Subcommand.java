package dev.modelfile.cli;

import java.util.concurrent.Callable;

/**
 * One command, such as {@code check}. Picocli calls it once it has parsed the arguments, and it
 * returns the exit status.
 */
interface Subcommand extends Callable<Integer> {
  Usage usage();
}
