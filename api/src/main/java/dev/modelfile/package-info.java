/**
 * Annotations that compile a Modelfile into Java, and the values that the library works with. Start
 * at {@link dev.modelfile.Modelfile}.
 */
@NullMarked
package dev.modelfile;

import org.jspecify.annotations.NullMarked;
