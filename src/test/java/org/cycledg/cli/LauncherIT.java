package org.cycledg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher and the native build's first steps, on imitations of other systems. */
class LauncherIT {
  private static final Path PROJECT = Path.of("").toAbsolutePath();

  @TempDir Path folder;

  /** Puts a script in front of the real command of that name. */
  private void imitate(String command, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(command);
    Files.writeString(file, "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private Run run(Object... words) throws Exception {
    return new Processes(folder)
        .run(
            "env",
            "-u",
            "CYCLEDG_REQUIRE_IPOPT",
            "-u",
            "CYCLEDG_IPOPT",
            "-u",
            "CYCLEDG_ARCHIVES",
            "CYCLEDG_NO_INSTALL=1",
            "no_proxy=127.0.0.1",
            "PATH=" + folder.resolve("bin") + ":" + System.getenv("PATH"),
            words);
  }

  private void copyProject() throws Exception {
    for (String part :
        List.of("cycledg", "pom.xml", "src", "native", "cmake", "instances", ".mvn")) {
      assertEquals(0, run("cp", "-r", PROJECT.resolve(part), folder).exitCode());
    }
  }

  @Test
  void onAMacItBuildsTheJavaPartSolvesTheCubeAndSaysOnceWhatIsMissing() throws Exception {
    copyProject();
    imitate("uname", "case $1 in -s) echo Darwin;; *) echo arm64;; esac");

    Run first =
        run("OSTYPE=darwin23", "./cycledg", "solve", "instances/examples/cube.dat", "--json");
    Run version = run("./cycledg", "--version");
    // Pyomo takes the first number that -v prints for the version.
    assertTrue(run("./cycledg", "-v").out().matches("cycledg \\d+\\.\\d+\\.\\d+ (?s).*"));
    Run cycle = run("./cycledg", "solve", "instances/examples/cube.dat", "--method", "cycle");

    assertEquals(0, first.exitCode(), first.err());
    assertEquals("realized", first.field("status"));
    assertEquals(
        1,
        first.err().lines().filter(line -> line.matches(".*without Ipopt.*Docker.*")).count(),
        first.err());
    assertTrue(version.exitCode() == 0 && version.out().contains("without Ipopt"), version.err());
    assertTrue(cycle.exitCode() == 1 && cycle.err().contains("only on Linux"), cycle.err());
  }

  @Test
  void anArmMachineAndOneWithoutCompilersAreToldTheirCures() throws Exception {
    Object[] build = {
      "/bin/bash", PROJECT.resolve("cmake/build-natives"), folder, "", "bundled", "linux-x86_64"
    };
    for (String tool : List.of("dirname", "mkdir", "rm")) {
      imitate(tool, "PATH=/usr/bin:/bin exec " + tool + " \"$@\"");
    }
    imitate("uname", "case $1 in -s) echo Linux;; *) echo $MACHINE;; esac");
    String path = "PATH=" + folder.resolve("bin");

    Run arm = run(path, "MACHINE=aarch64", build);
    Run bare = run(path, "MACHINE=x86_64", build);

    assertTrue(
        arm.exitCode() == 0 && arm.out().contains("CYCLEDG_IPOPT=system"), arm.out() + arm.err());
    assertTrue(
        bare.exitCode() == 0 && bare.out().contains("install cmake make g++ gfortran"), bare.out());
    assertEquals(1, run(path, "MACHINE=x86_64", "CYCLEDG_REQUIRE_IPOPT=1", build).exitCode());
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_402, Java 8", "11.0.22, Java 11"})
  void anOldJdkIsNamed(String version, String name) throws Exception {
    copyProject();
    imitate("java", "echo 'openjdk version \"" + version + "\" 2024-01-16' >&2");
    imitate("javac", "exit 1");

    Run run = run("JAVA_HOME=" + folder, "./cycledg", "--version");

    assertTrue(
        run.exitCode() == 1 && run.err().contains(name + ", and cycledg needs a JDK 17"),
        run.err());
  }

  @Test
  void sourcesComeFromAnyOwnMirrorAndThenFromTheSnapshot() throws Exception {
    Files.writeString(folder.resolve("file"), "source");
    run("tar", "czf", "served", "file");
    byte[] archive = Files.readAllBytes(folder.resolve("served"));
    String checksum = run("sha256sum", "served").out().substring(0, 64);
    List<String> asked = Collections.synchronizedList(new ArrayList<>());
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          boolean busy = path.startsWith("/snapshot") && !asked.contains(path);
          asked.add(path);
          boolean has =
              path.equals("/distribution/pool/main/o/one/one_1.tar.gz")
                  || path.equals("/snapshot/pool/main/t/two/two_2.tar.gz");
          // The vendor answers everything, with a page of its own.
          byte[] body = has ? archive : "<html>".getBytes(StandardCharsets.UTF_8);
          exchange.sendResponseHeaders(
              busy ? 503 : has || path.startsWith("/vendor") ? 200 : 404, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    String host = "http://127.0.0.1:" + server.getAddress().getPort();
    imitate("apt-get", "echo " + host + "/vendor/; echo " + host + "/distribution/");
    Files.writeString(
        folder.resolve("fetch.cmake"),
        "cmake_minimum_required(VERSION 3.18)\nset(ARCHIVES one_1.tar.gz=%1$s two_2.tar.gz=%1$s)\ninclude(%2$s/cmake/download.cmake)\nunpack_sources(%3$s/archives %3$s/sources)\n"
            .formatted(checksum, PROJECT, folder));
    try {
      Run run = run("CYCLEDG_SNAPSHOT=" + host + "/snapshot", "cmake", "-P", "fetch.cmake");

      assertEquals(0, run.exitCode(), run.err() + asked);
      assertEquals("source", Files.readString(folder.resolve("sources/file")));
      assertEquals(
          List.of(
              "/snapshot/pool/main/t/two/two_2.tar.gz", "/snapshot/pool/main/t/two/two_2.tar.gz"),
          asked.stream().filter(path -> path.startsWith("/snapshot")).toList());
    } finally {
      server.stop(0);
    }
  }
}
