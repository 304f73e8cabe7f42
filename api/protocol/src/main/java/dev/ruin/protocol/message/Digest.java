package dev.ruin.protocol.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Names things by their content. */
public final class Digest {
  private Digest() {}

  /** 128 bits of the SHA-256 of these texts, in hexadecimal. */
  public static String of(String... parts) {
    MessageDigest sha = sha256();
    for (String part : parts) {
      sha.update((part.length() + ":").getBytes(UTF_8));
      sha.update(part.getBytes(UTF_8));
    }
    return HexFormat.of().formatHex(sha.digest(), 0, 16);
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
