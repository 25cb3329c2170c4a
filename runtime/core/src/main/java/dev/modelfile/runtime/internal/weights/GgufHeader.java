package dev.modelfile.runtime.internal.weights;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The header of one GGUF file: the few values worth keeping, and where its tokens are. */
final class GgufHeader {
  private static final int MAGIC_BYTES = 4;
  private static final int DEFAULT_ALIGNMENT = 32;

  /** An empty key's length, a type, and a one-byte value. */
  private static final int LEAST_ENTRY_BYTES = Long.BYTES + Integer.BYTES + 1;

  /** An empty name's length, a count of dimensions, a type, and an offset. */
  private static final int LEAST_TENSOR_BYTES = 2 * Long.BYTES + 2 * Integer.BYTES;

  // The numbers of the value types that need a treatment of their own.
  private static final int UINT32 = 4;
  private static final int INT32 = 5;
  private static final int FLOAT32 = 6;
  private static final int STRING = 8;
  private static final int ARRAY = 9;
  private static final int FLOAT64 = 12;

  /** The least size of a value of each type, by the type's number. */
  private static final int[] SIZES = {1, 1, 2, 2, 4, 4, 4, 1, 8, 12, 8, 8, 8};

  private static final Pattern KEPT_KEYS =
      Pattern.compile(
          "general\\.(architecture|type|file_type|alignment|sampling\\..+)|split\\.count|adapter\\.type"
              + "|[^.]+\\.(context_length|expert_count)|tokenizer\\.chat_template"
              + "|tokenizer\\.ggml\\.((bos|eos|eot|eom)_token_ids?|add_bos_token)");
  private static final int MAX_KEPT_KEYS = 256;
  private static final int MAX_KEPT_IDS = 64;
  private static final int MAX_NAME_BYTES = 256;
  private static final int MAX_TEXT_BYTES = 1 << 20;
  private static final int MAX_DIMENSIONS = 8;

  /** Zeros read as endless empty entries, so a huge file must not be trusted to end them soon. */
  private static final long MAX_ENTRIES = 20_000_000;

  private final Path file;
  private final Map<String, Object> values = new HashMap<>();
  private boolean bigEndian;
  private long entries;
  private long tokensStart;
  private long tokenCount;
  private long typesStart;
  private long typeCount;

  /** Takes a token with its id and its type, which is 0 if the file gives none. */
  interface TokenVisitor {
    void visit(long id, String token, long type);
  }

  private GgufHeader(Path file) {
    this.file = file;
  }

  /** Reads a file that starts with the GGUF magic, and checks that its tensors fit in it. */
  static GgufHeader read(Path file) throws IOException {
    GgufHeader header = new GgufHeader(file);
    try (Bytes in = new Bytes(file)) {
      header.readVersion(in);
      long tensors = in.i64();
      long keys = in.i64();
      for (long left = header.counted(in, keys, LEAST_ENTRY_BYTES); left > 0; left--) {
        header.readEntry(in);
      }
      header.checkTensors(in, header.counted(in, tensors, LEAST_TENSOR_BYTES));
    } catch (ArithmeticException overflow) {
      throw BadWeights.damaged(file, "a tensor has an impossible size");
    }
    return header;
  }

  @Nullable Object get(String key) {
    return values.get(key);
  }

  Map<String, Object> values() {
    return values;
  }

  boolean hasTokens() {
    return tokenCount > 0;
  }

  /** Streams the vocabulary. */
  void forEachToken(TokenVisitor visitor) throws IOException {
    try (Bytes tokens = openAt(tokensStart);
        Bytes types = openAt(typesStart)) {
      for (long id = 0; id < tokenCount; id++) {
        visitor.visit(
            id, tokens.text(tokens.i64(), MAX_NAME_BYTES), id < typeCount ? types.u32() : 0);
      }
    }
  }

  private Bytes openAt(long position) throws IOException {
    Bytes in = new Bytes(file);
    if (bigEndian) {
      in.useBigEndian();
    }
    in.seek(position);
    return in;
  }

  private void readVersion(Bytes in) throws IOException {
    in.skip(MAGIC_BYTES);
    int version = (int) in.u32();
    if (version == Integer.reverseBytes(3)) {
      bigEndian = true;
      in.useBigEndian();
    } else if (version != 2 && version != 3) {
      throw new BadWeights(
          file,
          "is GGUF version " + version + ", not 2 or 3",
          "Convert the model again, or download a newer file.");
    }
  }

  private long counted(Bytes in, long count, int itemSize) throws BadWeights {
    entries += in.requireRoom(count, itemSize);
    if (entries > MAX_ENTRIES) {
      throw BadWeights.damaged(file, "its header claims more than " + MAX_ENTRIES + " entries");
    }
    return count;
  }

  private void readEntry(Bytes in) throws IOException {
    String key = in.text(in.i64(), MAX_NAME_BYTES);
    int type = readType(in);
    if (values.size() < MAX_KEPT_KEYS && KEPT_KEYS.matcher(key).matches()) {
      values.put(
          key, readValue(in, type, key.endsWith("template") ? MAX_TEXT_BYTES : MAX_NAME_BYTES));
    } else if (type == ARRAY && key.equals("tokenizer.ggml.tokens")) {
      int element = readType(in);
      long count = in.i64();
      tokensStart = in.position();
      tokenCount = element == STRING ? count : 0;
      skip(in, element, count, 1);
    } else if (type == ARRAY && key.equals("tokenizer.ggml.token_type")) {
      int element = readType(in);
      long count = in.i64();
      typesStart = in.position();
      typeCount = element == INT32 || element == UINT32 ? count : 0;
      skip(in, element, count, 1);
    } else {
      skip(in, type, 1, 0);
    }
  }

  private int readType(Bytes in) throws IOException {
    long type = in.u32();
    if (type >= SIZES.length) {
      throw BadWeights.damaged(file, "its header has a value of unknown type " + type);
    }
    return (int) type;
  }

  /** Returns text, a number, or a list of numbers. A whole number is a Long. */
  private Object readValue(Bytes in, int type, int maxText) throws IOException {
    if (type == STRING) {
      return in.text(in.i64(), maxText);
    } else if (type == ARRAY) {
      int element = readType(in);
      long count = in.requireRoom(in.i64(), SIZES[element]);
      List<Object> ids = new ArrayList<>();
      while (element != STRING && element != ARRAY && ids.size() < Math.min(count, MAX_KEPT_IDS)) {
        ids.add(readValue(in, element, 0));
      }
      skip(in, element, count - ids.size(), 1);
      return ids;
    }
    long bits =
        switch (SIZES[type]) {
          case Byte.BYTES -> in.u8();
          case Short.BYTES -> in.u16();
          case Integer.BYTES -> in.u32();
          default -> in.i64();
        };
    if (type == FLOAT32) {
      return Float.intBitsToFloat((int) bits);
    }
    return type == FLOAT64 ? (Object) Double.longBitsToDouble(bits) : (Object) bits;
  }

  private void skip(Bytes in, int type, long count, int depth) throws IOException {
    if (type != STRING && type != ARRAY) {
      in.skip(in.requireRoom(count, SIZES[type]) * SIZES[type]);
      return;
    }
    if (depth > MAX_DIMENSIONS) {
      throw BadWeights.damaged(file, "its header nests arrays too deeply");
    }
    for (long left = counted(in, count, SIZES[type]); left > 0; left--) {
      if (type == STRING) {
        in.skip(in.i64());
      } else {
        skip(in, readType(in), in.i64(), depth + 1);
      }
    }
  }

  private void checkTensors(Bytes in, long tensors) throws IOException {
    long dataSize = 0;
    for (long left = tensors; left > 0; left--) {
      in.skip(in.i64());
      long dimensions = in.u32();
      if (dimensions > MAX_DIMENSIONS) {
        throw BadWeights.damaged(file, "a tensor has " + dimensions + " dimensions");
      }
      long elements = 1;
      for (int i = 0; i < dimensions; i++) {
        elements = Math.multiplyExact(elements, unsigned(in));
      }
      long bytes = GgmlTypes.bytesOf(in.u32(), elements);
      dataSize = Math.max(dataSize, Math.addExact(unsigned(in), bytes));
    }
    if (dataSize > 0) {
      int stated = Metadata.count(get("general.alignment"));
      in.skip(Math.floorMod(-in.position(), stated > 0 ? stated : DEFAULT_ALIGNMENT));
      in.requireRoom(dataSize, 1);
    }
  }

  private long unsigned(Bytes in) throws IOException {
    long value = in.i64();
    if (value < 0) {
      throw BadWeights.cutShort(file, in.size());
    }
    return value;
  }
}
