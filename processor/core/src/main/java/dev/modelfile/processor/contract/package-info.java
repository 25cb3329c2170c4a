/** Decides which members a generated class has, and holds an interface's methods to them. */
@NullMarked
package dev.modelfile.processor.contract;

import org.jspecify.annotations.NullMarked;
