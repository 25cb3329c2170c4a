package dev.modelfile.runtime.internal.template.check;

import static java.util.Objects.requireNonNull;

import dev.modelfile.runtime.internal.template.value.Type;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The types of one definition's variables. A read has the type of the last write if that write must
 * have run just before it, and otherwise a type that fits every write.
 */
final class Variables {
  /** A body that is being checked. */
  static final class Block {
    private final @Nullable Block outer;
    private final Block loop;
    private boolean open = true;

    private Block(@Nullable Block outer, boolean repeats) {
      this.outer = outer;
      this.loop = repeats || outer == null ? this : outer.loop;
    }
  }

  private final @Nullable Inferred[] last;
  private final @Nullable Block[] writtenIn;
  private final @Nullable Type[] everWritten;
  private final BitSet reassigned = new BitSet();
  private final BitSet seen = new BitSet();
  private Block current = new Block(null, false);
  private boolean widened;

  Variables(int slots) {
    last = new Inferred[slots];
    writtenIn = new Block[slots];
    everWritten = new Type[slots];
  }

  void enter(boolean repeats) {
    current = new Block(current, repeats);
  }

  void leave() {
    current.open = false;
    current = requireNonNull(current.outer);
  }

  void write(int slot, Inferred value) {
    Type before = everWritten[slot];
    Type after = before == null || before == value.type() ? value.type() : Type.ANY;
    widened |= before != null && before != after;
    everWritten[slot] = after;
    if (seen.get(slot) && !reassigned.get(slot)) {
      reassigned.set(slot);
      widened = true;
    }
    seen.set(slot);
    last[slot] = value;
    writtenIn[slot] = current;
  }

  Inferred read(int slot) {
    Inferred value = last[slot];
    Block block = writtenIn[slot];
    if (value == null || block == null) {
      return Inferred.UNKNOWN;
    }
    boolean certain = !reassigned.get(slot) || (block.open && block.loop.equals(current.loop));
    return certain ? value : Inferred.of(requireNonNull(everWritten[slot]));
  }

  /** Starts the definition again, and returns whether the pass before learnt anything. */
  boolean restart() {
    boolean learnt = widened;
    widened = false;
    seen.clear();
    return learnt;
  }

  /** Gives up on variables whose types keep changing. */
  void widenAll() {
    reassigned.stream().forEach(slot -> everWritten[slot] = Type.ANY);
  }
}
