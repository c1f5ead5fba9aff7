package org.cycledg.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.cycledg.graph.DistanceGraph;
import org.cycledg.graph.Normalized;
import org.cycledg.model.Instance;

/** SHA-256, in hexadecimal. */
public final class Checksums {
  private Checksums() {}

  public static String ofFile(Path file) throws IOException {
    MessageDigest digest = sha256();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Of the edges' bits, since Java versions print the same number with different digits. */
  public static String of(Instance instance) {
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

  /** Of all that the formulations see of an instance, and of its labels. */
  public static String ofAllThatIsSolved(Instance instance) {
    Normalized normalized = new Normalized(instance);
    DistanceGraph graph = normalized.graph;
    MessageDigest digest = sha256();
    digest.update(
        (of(instance)
                + instance.norm()
                + graph.dimension
                + instance.labels()
                + Arrays.toString(graph.anchored))
            .getBytes(StandardCharsets.UTF_8));
    for (double[] numbers : List.of(graph.upper, graph.weight, graph.anchors)) {
      ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Double.BYTES, numbers.length));
      bytes.asDoubleBuffer().put(numbers);
      digest.update(bytes);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  static String ofText(String text) {
    return HexFormat.of().formatHex(sha256().digest(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
