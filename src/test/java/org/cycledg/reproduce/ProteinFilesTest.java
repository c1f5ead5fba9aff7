package org.cycledg.reproduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.cycledg.experiment.Checksums;
import org.cycledg.io.InputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The download, against a server of our own on the loopback address. */
class ProteinFilesTest {
  @TempDir Path folder;
  @TempDir Path cache;
  private final List<String> notes = new ArrayList<>();
  private final AtomicInteger cutsLeft = new AtomicInteger();
  private HttpServer server;
  private Path archive;
  private PaperRow row;

  @BeforeEach
  void serve() throws IOException {
    Path member = Files.writeString(folder.resolve("tiny_gph.dat"), "1 2 3\n");
    row =
        new PaperRow(
            1, "tiny", 1, 2, Figures.NONE, Figures.NONE, "a.tar.bz2", Checksums.ofFile(member));
    archive = folder.resolve("served");
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(
            new BZip2CompressorOutputStream(Files.newOutputStream(archive)))) {
      for (String name : List.of("dat/other_gph.dat", "dat/tiny_gph.dat")) {
        tar.putArchiveEntry(new TarArchiveEntry(member, name));
        Files.copy(member, tar);
        tar.closeArchiveEntry();
      }
    }
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/moved",
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/file");
          exchange.sendResponseHeaders(302, -1);
          exchange.close();
        });
    server.createContext(
        "/file",
        exchange -> {
          byte[] bytes = Files.readAllBytes(archive);
          exchange.sendResponseHeaders(200, bytes.length);
          exchange
              .getResponseBody()
              .write(bytes, 0, cutsLeft.getAndDecrement() > 0 ? 20 : bytes.length);
          exchange.getResponseBody().flush();
          exchange.getResponseBody().close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private Map<PaperRow, Path> fetch(String checksum) throws IOException {
    String address = "http://127.0.0.1:" + server.getAddress().getPort() + "/moved";
    return new ProteinFiles(List.of(row), notes::add)
        .cachedIn(cache, List.of(new Manifest.Archive("a.tar.bz2", address, checksum)));
  }

  private void assertLeftOut(Map<PaperRow, Path> files, String reason) throws IOException {
    assertEquals(Map.of(), files);
    String note = notes.get(notes.size() - 1);
    assertTrue(note.contains(reason) && note.contains("/moved, save it as " + cache), note);
    try (Stream<Path> left = Files.list(cache)) {
      assertEquals(List.of(), left.toList());
    }
  }

  @Test
  void followsARedirectRetriesACutTransferAndThenNeedsNoServer() throws IOException {
    cutsLeft.set(1);

    assertEquals("1 2 3\n", Files.readString(fetch(Checksums.ofFile(archive)).get(row)));

    server.stop(0);
    Files.writeString(cache.resolve("tiny_gph.dat"), "damaged");
    assertEquals("1 2 3\n", Files.readString(fetch(Checksums.ofFile(archive)).get(row)));
  }

  @Test
  void aTransferThatKeepsBreakingLeavesNothing() throws IOException {
    cutsLeft.set(99);

    assertLeftOut(fetch(Checksums.ofFile(archive)), "IOException");
  }

  @Test
  void aWrongChecksumLeavesNothing() throws IOException {
    assertLeftOut(fetch("0".repeat(64)), "SHA-256");
  }

  @Test
  void withoutANetworkItSaysWhatToFetchAndWhereToPutIt() throws IOException {
    server.stop(0);

    assertLeftOut(fetch(Checksums.ofFile(archive)), "ConnectException");
  }

  @Test
  void aUsersFolderMustHoldThePublishedFile() throws IOException {
    ProteinFiles files = new ProteinFiles(List.of(row), notes::add);
    Files.writeString(files.in(folder).get(row), "changed");

    assertThrows(InputException.class, () -> files.in(folder));
  }
}
