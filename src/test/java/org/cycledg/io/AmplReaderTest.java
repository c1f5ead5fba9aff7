package org.cycledg.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import org.cycledg.model.Errors;
import org.cycledg.model.Instance;
import org.cycledg.testing.SharedData;
import org.junit.jupiter.api.Test;

class AmplReaderTest extends Reading {
  private static final String HEAD = "# note\nparam Kdim := 4;\nparam : E : c I :=\n";

  @Test
  void readsDistancesAndTheDimension() throws IOException {
    Instance instance = read(HEAD + "1 7 1.5 1\n 7 'a b' 2 1 # note\n;\nparam n := 3;");

    assertEquals("1-7 1.5, 7-a b 2.0", edges(instance));
    assertEquals(4, instance.dimension());
  }

  @Test
  void boundsOverruleTheDistanceColumn() throws IOException {
    assertEquals(
        "1-2 1.0..2.0, 2-3 3.0..Infinity",
        edges(read("param : E : c I cL cU :=\n1 2 0 0 1 2\n2 3 0 0 3 Infinity;")));
  }

  @Test
  void faultsAreNamedWithTheirLine() {
    assertRefused(HEAD + "1 2 -1 1\n;", "input:4: the distance -1.0 is negative");
    assertRefused(HEAD + "1 2 NaN 1\n;", "input:4: the distance 'NaN' is not a finite number");
    assertRefused(HEAD + "1 2 1\n2 3 1 1\n;", "input:4: a row needs");
    assertRefused("param Kdim := 0;", "input:1: the dimension is 0");
  }

  @Test
  void everyTruncationIsRefused() {
    String whole = HEAD + "1 2 1.5 1\n2 3 2.5 1\n;";
    for (int length = 0; length < whole.length(); length++) {
      String cut = whole.substring(0, length);
      assertThrows(InputException.class, () -> read(cut), cut);
    }
  }

  @Test
  void aProteinHasThePapersSizeAndFitsItsTrueCoordinates() throws IOException {
    Instance instance = SharedData.protein("1guu");
    var truth = CoordinateFiles.read(SharedData.path("proteins/1guu_rlz.dat"), options);

    assertEquals(150, instance.vertexCount());
    assertEquals(955, instance.edgeCount());
    assertEquals(0, Errors.of(instance, truth).lde(), 1e-5);
  }
}
