package org.cycledg.reproduce;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Puts files in place whole and verified, or not at all. */
final class Download {
  private static final int ATTEMPTS = 3;
  private static final int TIMEOUT_MILLIS = 15_000;
  private static final long MAX_BYTES = 1L << 30;

  private Download() {}

  /** Follows redirects, and tries again after a transfer that broke off. */
  static void fetch(String address, String checksum, Path target) throws IOException {
    for (int attempt = 1; ; attempt++) {
      URLConnection connection = URI.create(address).toURL().openConnection();
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      InputStream body = connection.getInputStream();
      try (body) {
        save(body, connection.getContentLengthLong(), checksum, target);
        return;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** The expected length is -1 if it is not known. */
  static void save(InputStream in, long length, String checksum, Path target) throws IOException {
    Files.createDirectories(target.toAbsolutePath().getParent());
    Path partial = target.resolveSibling(target.getFileName() + "." + System.nanoTime() + ".part");
    try {
      long total = 0;
      try (OutputStream out = Files.newOutputStream(partial)) {
        byte[] buffer = new byte[1 << 16];
        for (int read = in.read(buffer); read >= 0 && total < MAX_BYTES; read = in.read(buffer)) {
          out.write(buffer, 0, read);
          total += read;
        }
      }
      if (total < length) {
        throw new IOException("the transfer broke off after " + total + " of " + length + " bytes");
      }
      String actual = Checksums.ofFile(partial);
      if (!actual.equals(checksum)) {
        throw new IOException(
            target.getFileName() + " has the SHA-256 " + actual + ", not " + checksum);
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
