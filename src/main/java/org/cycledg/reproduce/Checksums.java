package org.cycledg.reproduce;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.cycledg.model.Instance;

/** SHA-256, in hexadecimal. */
final class Checksums {
  private Checksums() {}

  static String ofFile(Path file) throws IOException {
    MessageDigest digest = sha256();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Of the edges' bits, since Java versions print the same number with different digits. */
  static String of(Instance instance) {
    MessageDigest digest = sha256();
    for (int e = 0; e < instance.edgeCount(); e++) {
      digest.update(
          ByteBuffer.allocate(16)
              .putInt(instance.tail(e))
              .putInt(instance.head(e))
              .putDouble(instance.lower(e))
              .array());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
