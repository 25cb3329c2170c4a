package dev.modelfile.runtime.internal.weights;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A cursor over a file that checks each length against the file's size before trusting it. */
final class Bytes implements AutoCloseable {
  private final Path file;
  private final FileChannel channel;
  private final long size;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  private long bufferStart;

  Bytes(Path file) throws IOException {
    this.file = file;
    this.size = Files.size(file);
    this.channel = FileChannel.open(file);
  }

  Path file() {
    return file;
  }

  long size() {
    return size;
  }

  long position() {
    return bufferStart + buffer.position();
  }

  void useBigEndian() {
    buffer.order(ByteOrder.BIG_ENDIAN);
  }

  /** Fails unless the rest of the file can hold this many items of at least this size. */
  long requireRoom(long count, int itemSize) throws BadWeights {
    if (count < 0 || count > (size - position()) / itemSize) {
      throw BadWeights.cutShort(file, size);
    }
    return count;
  }

  void seek(long position) {
    if (position >= bufferStart && position <= bufferStart + buffer.limit()) {
      buffer.position((int) (position - bufferStart));
    } else {
      bufferStart = position;
      buffer.limit(0);
    }
  }

  void skip(long count) throws BadWeights {
    seek(position() + requireRoom(count, 1));
  }

  int u8() throws IOException {
    return filled(1).get() & 0xff;
  }

  int u16() throws IOException {
    return filled(2).getShort() & 0xffff;
  }

  long u32() throws IOException {
    return filled(4).getInt() & 0xffffffffL;
  }

  long i64() throws IOException {
    return filled(8).getLong();
  }

  /** Reads UTF-8 text of a given size, keeping only its start if it is long. */
  String text(long length, int maxKept) throws IOException {
    byte[] kept = new byte[(int) Math.min(requireRoom(length, 1), maxKept)];
    for (int done = 0; done < kept.length; ) {
      int step = Math.min(kept.length - done, filled(1).remaining());
      buffer.get(kept, done, step);
      done += step;
    }
    skip(length - kept.length);
    return new String(kept, UTF_8);
  }

  private ByteBuffer filled(int count) throws IOException {
    if (buffer.remaining() < count) {
      bufferStart = position();
      buffer.clear();
      while (buffer.position() < count) {
        if (channel.read(buffer, bufferStart + buffer.position()) < 0) {
          throw BadWeights.cutShort(file, size);
        }
      }
      buffer.flip();
    }
    return buffer;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
