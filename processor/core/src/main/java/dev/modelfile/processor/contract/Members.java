package dev.modelfile.processor.contract;

import java.util.List;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * What a generated class has.
 *
 * @param contract the interface that it implements, if any
 * @param declared the methods other than accessors that this interface declares
 */
public record Members(
    List<Value> constants,
    List<Accessor> accessors,
    boolean renders,
    @Nullable TypeElement contract,
    Set<String> declared) {}
