package org.cycledg.nlp.ampl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.cycledg.cli.Run;
import org.cycledg.ipopt.Options;
import org.cycledg.ipopt.Result;
import org.cycledg.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NlFileTest {
  private static final Path CAN = Path.of("instances/examples/can.nl");
  private static final double RADIUS = Math.cbrt(500 / Math.PI);

  /**
   * With w = 2 x + y^2, maximize -(w - 70000)^2 - (if y <= 3 then 0 else 1) + 5 subject to 1 <= y
   * <= 2 and x = y.
   */
  private static final String[] DEFINED = {
    "V2 1 0",
    "0 2.",
    "o5",
    "v1",
    "s2",
    "C0",
    "s0",
    "O0 1",
    "o54",
    "3",
    "o16",
    "o5",
    "o1",
    "v2",
    "l70000",
    "n2.",
    "o35",
    "o23",
    "v1",
    "s3",
    "s0",
    "s-1",
    "s5",
    "d1",
    "0 1.",
    "r",
    "#4 0.",
    "b",
    "#3",
    "#0 1. 2.",
    "k1",
    "1",
    "J0 2",
    "0 1.",
    "1 -1."
  };

  @TempDir Path folder;

  /** A word with a point is a double, and # marks a bound's kind, which is a character. */
  private static byte[] defined(ByteOrder binary) {
    String header =
        (binary == null ? "g" : "b")
            + "3 1 1 0\n 2 1 1 0 1\n 0 1\n 0 0\n 0 2 0\n 0 0 "
            + (binary == ByteOrder.BIG_ENDIAN ? 2 : 1)
            + " 1\n 0 0 0 0 0\n 2 0\n 0 0\n 0 0 1 0 0\n";
    if (binary == null) {
      return (header + String.join("\n", DEFINED).replace("#", "") + "\n")
          .getBytes(StandardCharsets.US_ASCII);
    }
    ByteBuffer bytes =
        ByteBuffer.allocate(1000).order(binary).put(header.getBytes(StandardCharsets.US_ASCII));
    for (String line : DEFINED) {
      int keyed = line.startsWith("#") ? 2 : Character.isLetter(line.charAt(0)) ? 1 : 0;
      if (keyed > 0) {
        bytes.put((byte) line.charAt(keyed - 1));
      }
      for (String word : line.substring(keyed).strip().split(" ")) {
        if (word.contains(".")) {
          bytes.putDouble(Double.parseDouble(word));
        } else if (line.startsWith("s")) {
          bytes.putShort(Short.parseShort(word));
        } else if (!word.isEmpty()) {
          bytes.putInt(Integer.parseInt(word));
        }
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  private static String refusal(String text) {
    return assertThrows(
            NlException.class, () -> NlFile.parse("m.nl", text.getBytes(StandardCharsets.UTF_8)))
        .getMessage();
  }

  @Test
  void textAndBinaryFilesWithDefinedVariablesAreTheSameModel() throws IOException {
    for (ByteOrder order : new ByteOrder[] {null, ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN}) {
      NlFile file = NlFile.parse("m.nl", defined(order));

      assertEquals(5 - Math.pow(70000 - 8, 2), file.solve(Options.defaults()).objective(), 1);
      assertEquals(List.of(), file.notes());
    }
  }

  @Test
  void theCommandWritesTheSolutionWithAmplsDualValue() throws IOException {
    Run run = Run.of("nlp", CAN, "-o", folder.resolve("can.sol"), "--json");
    List<String> lines = Files.readAllLines(folder.resolve("can.sol"));

    assertEquals("solved", run.field("status"));
    assertEquals(6 * Math.PI * RADIUS * RADIUS, run.number("objective"), 1e-5);
    assertEquals(
        List.of("", "Options", "3", "1", "1", "0", "1", "1", "2", "2"), lines.subList(1, 11));
    assertArrayEquals(
        new double[] {2 / RADIUS, RADIUS, 2 * RADIUS},
        lines.subList(11, 14).stream().mapToDouble(Double::parseDouble).toArray(),
        1e-6);
    assertEquals("objno 0 0", lines.get(14));
  }

  @Test
  void aBadFileCostsNoOtherAndNamesComeFromTheRowFile() throws IOException {
    Path small =
        Files.writeString(
            folder.resolve("small.nl"),
            Files.readString(CAN).replace("2 1\n0 1 30", "0 1 2\n0 1 30"));
    Files.writeString(folder.resolve("small.row"), "volume\narea\n");

    Run run = Run.of("nlp", folder.resolve("absent.nl"), small, CAN);

    assertEquals(2, run.exitCode());
    assertTrue(
        run.out().matches("(?s).*infeasible.*constraint volume.*can.nl: solved.*"), run.out());
    Run.of("nlp", small, "-o", small).assertRefused("small.nl");
  }

  @Test
  void whatIpoptCannotSolveIsRefusedByName() throws IOException {
    String can = Files.readString(CAN);

    assertTrue(
        refusal(can.replace(" 0 0 0 0 0\t# discrete", " 0 0 1 0 0\t#"))
            .contains("1 integer variable"));
    assertTrue(
        refusal(can.replace(" 1 1\t# nonlinear con", " 1 1 1 0 0 0\t#"))
            .contains("complementarity"));
    assertTrue(refusal(can.replace("4 1000", "5 1 2")).contains("complementarity"));
    assertTrue(refusal(can.replace(" 0 0 0 1\t#", " 0 1 0 1\t#")).contains("imported function"));
    assertTrue(refusal(can + "S0 1 sosno\n0 1\n").contains("special ordered sets"));
    assertEquals(
        "m.nl:15: the operator 57 (round) is not supported", refusal(can.replace("o5\n", "o57\n")));
    assertTrue(
        refusal(can.replace(" 2 1 1 0 1", " 2000000000 1 1 0 1")).contains("the header claims"));
  }

  @Test
  void aFileCutAtAnyLineIsRefused() throws IOException {
    List<String> lines = Files.readAllLines(CAN);
    for (int kept = 0; kept < lines.size(); kept++) {
      assertTrue(refusal(String.join("\n", lines.subList(0, kept)) + "\n").startsWith("m.nl"));
    }
  }

  @Test
  void aDeepExpressionIsRead() throws IOException {
    String deep = Files.readString(CAN).replace("# area\n", "\n" + "o16\n".repeat(200_000));

    assertEquals(
        RADIUS,
        NlFile.parse("m.nl", deep.getBytes(StandardCharsets.UTF_8)).model().solve().result().x()[0],
        1e-6);
  }

  @Test
  void damageGivesOurOwnErrorOrAModelThatSolvesToAStatus() throws IOException {
    byte[][] samples = {Files.readAllBytes(CAN), defined(null), defined(ByteOrder.LITTLE_ENDIAN)};
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 6000; trial++) {
      byte[] bytes = samples[trial % samples.length].clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        bytes[random.nextInt(bytes.length)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt()
                    : "0123456789-e.\n ovnV".charAt(random.nextInt(19)));
      }
      try {
        assertNotNull(
            NlFile.parse("m.nl", bytes)
                .model()
                .solve(Options.defaults().with("max_iter", 3))
                .status());
      } catch (NlException e) {
        refused++;
        assertTrue(e.getMessage().startsWith("m.nl"), e.getMessage());
      }
    }
    assertTrue(refused > 3000 && refused < 6000, refused + " refused");
  }

  @Test
  void theSmallPublicModelsReachTheirReferences() throws IOException {
    List<String> missed = new ArrayList<>();
    int tried = 0;
    for (String line : Files.readAllLines(SharedData.path("nl/reference.csv"))) {
      String[] cells = line.split(",");
      if (!cells[0].equals("name") && Double.parseDouble(cells[5]) < 0.05) {
        Result result =
            NlFile.read(SharedData.path("nl/" + cells[0] + ".nl")).model().solve().result();
        double reference = Double.parseDouble(cells[3]);
        tried++;
        if (!result.status().isSuccess()
            || result.violation() > 1e-4
            || result.objective() > reference + 1e-5 * Math.max(1, Math.abs(reference))) {
          missed.add(cells[0]);
        }
      }
    }
    assertTrue(tried > 250 && missed.size() <= 0.02 * tried, tried + " tried; missed " + missed);
  }
}
