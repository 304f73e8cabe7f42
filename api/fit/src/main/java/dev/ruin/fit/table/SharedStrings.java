package dev.ruin.fit.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;

/** A workbook's texts, kept in a temporary file: a million descriptions would fill the heap. */
final class SharedStrings implements Closeable {
  private static final int MOST_STRINGS = 1 << 23;

  private final FileChannel channel;
  private ByteBuffer texts = ByteBuffer.allocate(0);
  private int[] starts = new int[1024];
  private int count;

  SharedStrings() throws IOException {
    channel =
        FileChannel.open(Files.createTempFile("ruin-texts", null), READ, WRITE, DELETE_ON_CLOSE);
  }

  void load(XmlPart part) throws IOException {
    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
    while (part.nextElement()) {
      if (part.is("si")) {
        byte[] text = part.value().getBytes(UTF_8);
        out.write(text);
        if (count + 1 == MOST_STRINGS) {
          throw XmlPart.tooLarge();
        }
        if (count + 1 == starts.length) {
          starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        starts[count + 1] = starts[count] + text.length;
        count++;
      }
    }
    out.flush();
    texts = channel.map(FileChannel.MapMode.READ_ONLY, 0, starts[count]);
  }

  String get(int index) {
    if (index < 0 || index >= count) {
      throw XmlPart.damaged();
    }
    byte[] text = new byte[starts[index + 1] - starts[index]];
    texts.get(starts[index], text);
    return new String(text, UTF_8);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
