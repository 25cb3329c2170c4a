package dev.modelfile.processor.contract;

import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * What a generated class has.
 *
 * @param contract the interface that it implements, if any
 * @param declared the methods other than accessors that this interface declares
 * @param unmet the interface's methods that cannot be implemented, and were reported
 * @param deprecations the warnings that implementing this interface would draw
 * @param isStandIn whether there were errors, so that the class is there only for others to compile
 */
public record Members(
    List<Property> constants,
    List<Accessor> accessors,
    boolean renders,
    @Nullable TypeElement contract,
    Set<String> declared,
    List<ExecutableElement> unmet,
    Set<String> deprecations,
    boolean isStandIn) {}
