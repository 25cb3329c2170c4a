package dev.modelfile.runtime.internal.template.value;

/** A literal such as {@code 2i}. */
public record Complex(double real, double imaginary) {}
