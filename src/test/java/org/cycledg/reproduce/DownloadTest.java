package org.cycledg.reproduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.cycledg.experiment.Checksums;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Busy servers and proxies, played on the loopback address. */
class DownloadTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private final Queue<String> answers = new ConcurrentLinkedQueue<>();
  private final Queue<String> requests = new ConcurrentLinkedQueue<>();
  private HttpServer server;
  private String host;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    host = "127.0.0.1:" + server.getAddress().getPort();
  }

  /** Gives the scripted answers, each a status and perhaps a Retry-After, and then the file. */
  private void answer(HttpExchange exchange) throws IOException {
    requests.add(exchange.getRequestURI().toString());
    String[] words = Objects.requireNonNullElse(answers.poll(), "200").split(" ", 2);
    if (words[0].equals("stall")) {
      return;
    } else if (words.length > 1) {
      exchange.getResponseHeaders().add("Retry-After", words[1]);
    }
    exchange.sendResponseHeaders(Integer.parseInt(words[0]), 4);
    exchange.getResponseBody().write("data".getBytes(StandardCharsets.UTF_8));
    exchange.close();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private String fetch(String address, Map<String, String> environment) throws IOException {
    String checksum = Checksums.ofFile(Files.writeString(folder.resolve("expected"), "data"));
    new Download(new Proxies(environment), Duration.ofSeconds(2), Duration.ofMillis(1), notes::add)
        .fetch(address, checksum, folder.resolve("fetched"));
    return Files.readString(folder.resolve("fetched"));
  }

  @Test
  void waitsAsLongAsABusyServerAsksAndOutlastsAStall() throws IOException {
    answers.addAll(List.of("429 1", "503", "stall"));
    long begin = System.nanoTime();

    assertEquals("data", fetch("http://" + host + "/file", Map.of()));

    assertTrue(
        System.nanoTime() - begin > 3e9 && notes.get(0).endsWith("again in 1 s"), notes.toString());
    assertEquals(4, requests.size());
  }

  @Test
  void givesUpAtOnceOnAMissingFileOrAWaitOfHours() {
    String tomorrow =
        DateTimeFormatter.RFC_1123_DATE_TIME.format(ZonedDateTime.now(ZoneOffset.UTC).plusDays(1));
    for (String answer : List.of("404", "503 " + tomorrow)) {
      answers.add(answer);
      IOException failure =
          assertThrows(IOException.class, () -> fetch("http://" + host + "/file", Map.of()));
      assertTrue(failure.getMessage().contains(answer.substring(0, 3)), failure.getMessage());
    }
    assertEquals(2, requests.size());
  }

  @Test
  void goesThroughTheProxyUnlessTheHostIsExempt() throws IOException {
    String address = "http://" + host + "/file";

    fetch(address, Map.of("http_proxy", host, "no_proxy", "27.0.0.1,example.org"));
    fetch(
        address,
        Map.of("http_proxy", "http://" + host + "/", "NO_PROXY", "example.org, 127.0.0.1"));
    fetch(address, Map.of("ALL_PROXY", host, "no_proxy", "*"));

    assertEquals(List.of(address, "/file", "/file"), List.copyOf(requests));
  }

  @Test
  void asksTheHttpsProxyForATunnel() throws Exception {
    try (ServerSocket proxy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<String> request = CompletableFuture.supplyAsync(() -> refuse(proxy));

      assertThrows(
          IOException.class,
          () ->
              fetch(
                  "https://" + host + "/file",
                  Map.of("https_proxy", "http://127.0.0.1:" + proxy.getLocalPort())));

      assertEquals("CONNECT " + host + " HTTP/1.1", request.get(1, TimeUnit.MINUTES));
    }
  }

  private static String refuse(ServerSocket proxy) {
    try (Socket client = proxy.accept()) {
      String request =
          new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.UTF_8))
              .readLine();
      client
          .getOutputStream()
          .write("HTTP/1.1 403 Forbidden\r\n\r\n".getBytes(StandardCharsets.UTF_8));
      return request;
    } catch (IOException e) {
      return e.toString();
    }
  }

  @Test
  void givesTheProxyItsPassword() throws IOException {
    String expected =
        "Basic " + Base64.getEncoder().encodeToString("me:p@ss".getBytes(StandardCharsets.UTF_8));
    server.createContext(
        "/guarded",
        exchange -> {
          if (!expected.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))) {
            exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"office\"");
            answers.add("407");
          }
          answer(exchange);
        });

    assertEquals(
        "data",
        fetch("http://" + host + "/guarded", Map.of("http_proxy", "http://me:p%40ss@" + host)));
  }
}
