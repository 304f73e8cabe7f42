package dev.ruin.contract.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** UTF-8, in which any byte that does not belong is read as Windows-1252. */
public final class LenientUtf8 extends CharsetDecoder {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final char[] WESTERN_CHARS = new char[256];

  static {
    for (int b = 0; b < WESTERN_CHARS.length; b++) {
      WESTERN_CHARS[b] = new String(new byte[] {(byte) b}, WESTERN).charAt(0);
    }
  }

  private final CharsetDecoder strict = StandardCharsets.UTF_8.newDecoder();
  private boolean fellBack;

  public LenientUtf8() {
    super(StandardCharsets.UTF_8, 1, 1);
  }

  /** Whether some byte so far was no UTF-8. */
  public boolean fellBack() {
    return fellBack;
  }

  @Override
  protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
    while (true) {
      CoderResult result = strict.decode(in, out, false);
      if (!result.isError()) {
        return result;
      }
      if (!out.hasRemaining()) {
        return CoderResult.OVERFLOW;
      }
      out.put(WESTERN_CHARS[in.get() & 0xFF]);
      fellBack = true;
    }
  }
}
