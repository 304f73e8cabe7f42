package dev.ruin.contract.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.ruin.contract.result.Problem;
import dev.ruin.contract.result.Refusal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes a file as editors save it. */
public final class Text {
  /** Western words seldom have so many accented letters in a row, and other scripts always do. */
  private static final Pattern NOT_WESTERN = Pattern.compile("[^\\x00-\\xA0]{4}");

  private Text() {}

  /**
   * UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; failing those, Windows-1252.
   *
   * @throws Refusal if the text seems to be in another code page, which nothing in it names
   */
  public static String decode(byte[] bytes) {
    String text =
        wideCharset(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> narrow(bytes));
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    // Old Windows tools end a file with Ctrl-Z.
    return text.substring(start, text.length() - (text.endsWith("\u001A") ? 1 : 0));
  }

  /** UTF-16 or UTF-32, when a byte-order mark or the zero bytes of an ASCII start show it. */
  public static Optional<Charset> wideCharset(byte[] start) {
    if (start.length < 4) {
      return Optional.empty();
    }
    if (start[0] == 0 && start[1] == 0) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (start[2] == 0 && start[3] == 0) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (start[0] == 0 || (start[0] == (byte) 0xFE && start[1] == (byte) 0xFF)) {
      return Optional.of(UTF_16BE);
    }
    if (start[1] == 0 || (start[0] == (byte) 0xFF && start[1] == (byte) 0xFE)) {
      return Optional.of(UTF_16LE);
    }
    return Optional.empty();
  }

  private static String narrow(byte[] bytes) {
    // The space keeps a last Windows-1252 byte from passing for a cut UTF-8 sequence.
    ByteBuffer padded = ByteBuffer.allocate(bytes.length + 1).put(bytes).put((byte) ' ').flip();
    CharBuffer chars = CharBuffer.allocate(padded.remaining());
    LenientUtf8 decoder = new LenientUtf8();
    decoder.decode(padded, chars, true);
    String text = chars.limit(chars.position() - 1).rewind().toString();
    Matcher foreign = NOT_WESTERN.matcher(text);
    if (decoder.fellBack() && foreign.find()) {
      long line = text.substring(0, foreign.end()).lines().count();
      String detail = "Line " + line + " is neither UTF-8 nor Windows-1252; save the file as UTF-8";
      throw new Refusal(Problem.of(400, "Unknown encoding", detail));
    }
    return text;
  }
}
