package org.cycledg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a person with ranges types and reads. */
class SurveyCommandTest {
  private static final String[] HALL = {
    "solve", "instances/examples/hall.csv", "--anchors", "instances/examples/hall-anchors.csv"
  };

  @TempDir Path folder;

  private static Run hall(Object... more) {
    return Run.of(Stream.concat(Arrays.stream(HALL), Arrays.stream(more)).toArray());
  }

  @Test
  void theSummarySpeaksPlainlyAndTheUncertaintyIsAFile() throws IOException {
    Path sd = folder.resolve("sd.csv");
    Run run = hall("--sd", "5cm", "--uncertainty", sd, "-o", folder.resolve("out.csv"));
    assertTrue(
        run.out().contains("realized: mean error 0.024 m (MDE)")
            && run.out().contains("Points are known to 0.03"),
        run.out());
    assertFalse(
        run.out().contains("(s)")
            || run.out().contains("triangle")
            || run.out().contains("suspect"),
        run.out());
    assertTrue(Files.readString(sd).startsWith("vertex,sdx,sdy,major,minor,"));
    assertEquals(11, Files.readAllLines(sd).size());
  }

  @Test
  void jsonHasTheStatisticsAndTheInstrument() {
    Run run = hall("--fit", "offset,scale", "--json");
    assertEquals(
        List.of("26", "12", "[]", "[]"),
        Stream.of("measurements", "redundancy", "suspects", "ambiguous").map(run::field).toList());
    assertEquals(1, run.number("scale"), 0.02);
    assertEquals(0, run.number("offset"), 0.2);
    hall("--fit", "tilt").assertRefused("offset, anchor-offsets, scale");
    hall("--frame", "Cart,Door").assertRefused("either anchors or a frame");
    hall("--norm", "1", "--uncertainty", folder.resolve("sd.csv")).assertRefused("Euclid");
  }

  @Test
  void aTerminalGetsRoundedCoordinatesAndAPipeEveryDigit() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Main.run(
        HALL,
        new Console(
            new PrintStream(screen, true, StandardCharsets.UTF_8),
            new PrintStream(OutputStream.nullOutputStream()),
            true));
    assertTrue(
        screen
            .toString(StandardCharsets.UTF_8)
            .matches("vertex,x,y\n([^,]+(,\\d+\\.\\d{3}){2}\n)+"),
        screen.toString(StandardCharsets.UTF_8));
    assertTrue(hall().out().matches("(?s).*\\.\\d{12}.*"));
  }

  @Test
  void logsAndDegreesAreWrittenAsSuchAndVerifyReadsThemBack() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("site.csv"), "name,lat,lon\nA,10,20\nB,10.01,20\nC,10,20.01\n");
    Path log =
        Files.writeString(
            folder.resolve("log.csv"), "t,A,B,C\n1,778.7,778.7,778.7\n2,0.5,1106,1096\n");
    Path out = folder.resolve("out.csv");
    Run solve = Run.of("solve", log, "--anchors", site, "--epoch", "t", "-o", out, "--json");
    assertTrue(
        Files.readString(out).startsWith("epoch,vertex,lat,lon\n1,tag,10.00"),
        Files.readString(out));
    assertEquals(
        solve.number("lde"),
        Run.of("verify", log, out, "--anchors", site, "--epoch", "t", "--json").number("lde"),
        1e-6);
    Run.of("solve", log, "--anchors", site, "-o", folder.resolve("out.xyz"))
        .assertRefused("latitudes");
  }

  @Test
  void aSkippedAssessmentIsSaidAndCanBeAskedFor() {
    Path net = folder.resolve("net.dat");
    Run.of("generate", "sensors-300", "-o", net);
    Run quick = Run.of("solve", net, "--json");
    assertEquals("null", quick.field("suspects"));
    assertTrue(quick.err().contains("--assess"));
    assertEquals("[]", Run.of("solve", net, "--json", "--assess").field("suspects"));
  }

  @Test
  void belowBuoysGivenByDepthIsDeeperAndARangeTakesAUnit() throws IOException {
    Path buoys =
        Files.writeString(
            folder.resolve("buoys.csv"), "id,x (m),y (m),depth (m)\nA,0,0,1\nB,6,0,1\nC,0,8,1\n");
    Path ranges =
        Files.writeString(
            folder.resolve("r.csv"), "from,to,range (cm)\nd,A,1300\nd,B,1300\nd,C,1300\n");
    Path out = folder.resolve("out.csv");
    Run.of("solve", ranges, "--anchors", buoys, "--side", "below", "--range", "20m", "-o", out);
    assertEquals(13, Double.parseDouble(Files.readAllLines(out).get(1).split(",", -1)[3]), 1e-6);
    hall("--range", "3 furlongs").assertRefused("perhaps with a unit");
  }

  @Test
  void aTimeLimitKeepsTheCoordinatesAndWritesNoPartialStatistics() throws IOException {
    Path out = folder.resolve("out.csv");
    Path sd = folder.resolve("sd.csv");
    Run run = hall("--time-limit", "1e-9", "-o", out, "--uncertainty", sd, "--json");
    assertEquals("null", run.field("ambiguous"));
    assertTrue(
        Files.exists(out)
            && Files.readString(sd).contains(",,,not assessed")
            && run.err().contains("cut it short"),
        run.err());
  }
}
