package org.cycledg.reproduce;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.NoRouteToHostException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cycledg.experiment.Checksums;

/**
 * Puts files in place whole and verified, or not at all.
 *
 * @param stall how long a server may be silent
 * @param firstWait before the second attempt; it doubles with each further one
 */
record Download(Proxies proxies, Duration stall, Duration firstWait, Consumer<String> notes) {
  private static final int ATTEMPTS = 5;
  private static final int MOST_REDIRECTS = 10;
  private static final long MAX_BYTES = 1L << 30;

  /** A server that asks for more patience is better tried again in a later run. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

  /** Request Timeout, Too Many Requests, and the server's errors that pass. */
  private static final Set<Integer> TRANSIENT = Set.of(408, 429, 500, 502, 503, 504);

  private static final Pattern TUNNEL_REFUSED =
      Pattern.compile("Unable to tunnel.*HTTP/\\S+ (\\d{3})");

  static Download usual(Consumer<String> notes) {
    return new Download(
        new Proxies(System.getenv()), Duration.ofSeconds(15), Duration.ofSeconds(1), notes);
  }

  /** An answer other than the file. */
  private static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;
    private final int status;
    private final Duration retryAfter;

    Refusal(int status, Duration retryAfter) {
      super(
          "the server answered "
              + status
              + (retryAfter.isZero() ? "" : ", and asks to wait " + retryAfter.toSeconds() + " s"));
      this.status = status;
      this.retryAfter = retryAfter;
    }
  }

  /** Follows redirects, and tries again after a busy server, a stall or a broken transfer. */
  void fetch(String address, String checksum, Path target) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        HttpURLConnection connection = connect(URI.create(address));
        try (InputStream body = connection.getInputStream()) {
          save(body, connection.getContentLengthLong(), checksum, target);
          return;
        }
      } catch (IOException e) {
        Duration wait = firstWait.multipliedBy(1L << (attempt - 1));
        if (e instanceof Refusal refusal && refusal.retryAfter.compareTo(wait) > 0) {
          wait = refusal.retryAfter;
        }
        if (attempt == ATTEMPTS || !mayPass(e) || wait.compareTo(LONGEST_WAIT) > 0) {
          throw e;
        }
        notes.accept(
            "the download failed ("
                + e.getMessage()
                + "); trying again in "
                + wait.toSeconds()
                + " s");
        pause(wait);
      }
    }
  }

  /** With no network at all, or a wrong file, waiting does not help. */
  private static boolean mayPass(IOException e) {
    Matcher tunnel = TUNNEL_REFUSED.matcher(String.valueOf(e.getMessage()));
    if (tunnel.find()) {
      return TRANSIENT.contains(Integer.valueOf(tunnel.group(1)));
    }
    return e instanceof Refusal refusal
        ? TRANSIENT.contains(refusal.status)
        : !(e instanceof UnknownHostException
            || e instanceof ConnectException
            || e instanceof NoRouteToHostException
            || e instanceof MalformedURLException
            || e instanceof FileSystemException
            || e.getCause() instanceof CertificateException);
  }

  private static void pause(Duration wait) throws InterruptedIOException {
    try {
      Thread.sleep(wait.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the download was interrupted");
    }
  }

  /** Follows redirects itself, because each host may have another proxy. */
  private HttpURLConnection connect(URI first) throws IOException {
    URI address = first;
    for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
      HttpURLConnection connection = proxies.open(address);
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout((int) stall.toMillis());
      connection.setReadTimeout((int) stall.toMillis());
      int status = connection.getResponseCode();
      if (status == HttpURLConnection.HTTP_OK) {
        return connection;
      }
      String location = connection.getHeaderField("Location");
      Duration retryAfter = retryAfter(connection);
      connection.disconnect();
      if (status / 100 != 3 || location == null) {
        throw new Refusal(status, retryAfter);
      }
      address = redirected(address, location);
    }
    throw new MalformedURLException("the server redirects without end");
  }

  private static URI redirected(URI from, String location) throws MalformedURLException {
    try {
      URI to = from.resolve(new URI(location));
      if (to.getHost() != null && List.of("http", "https").contains(to.getScheme())) {
        return to;
      }
      throw new URISyntaxException(location, "not a web address");
    } catch (URISyntaxException e) {
      throw new MalformedURLException("the server redirects to " + location + ": " + e.getReason());
    }
  }

  /** The header has seconds, or a date. */
  private static Duration retryAfter(HttpURLConnection connection) {
    String value = String.valueOf(connection.getHeaderField("Retry-After")).strip();
    return value.matches("\\d{1,9}")
        ? Duration.ofSeconds(Long.parseLong(value))
        : Duration.ofMillis(
            Math.max(
                0, connection.getHeaderFieldDate("Retry-After", 0) - System.currentTimeMillis()));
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
        throw new FileSystemException(
            String.valueOf(target.getFileName()),
            null,
            "it has the SHA-256 " + actual + ", not " + checksum);
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
