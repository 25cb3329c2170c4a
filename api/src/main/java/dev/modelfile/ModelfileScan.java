package dev.modelfile;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates a class in the annotated package for each Modelfile in a folder.
 *
 * <pre>
 * &#64;ModelfileScan("models")
 * package com.example.models;
 * </pre>
 *
 * <p>Each of {@code code-review.Modelfile}, {@code Modelfile.code-review} and {@code
 * code-review/Modelfile}, in any letter case, gives {@code CodeReviewModelfile}.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.PACKAGE)
public @interface ModelfileScan {
  /** The folder, looked up like {@link Modelfile#value()}. */
  String value();

  /** As {@link Modelfile#dialect()}, for every file. */
  Dialect dialect() default Dialect.STRICT;

  /** As {@link Modelfile#suppress()}, for every file. */
  String[] suppress() default {};

  /** As {@link Modelfile#files()}, for every file. */
  FileCheck files() default FileCheck.IF_PRESENT;
}
