package org.cycledg.io;

import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The rows of a worksheet. A row's number stands for its line. */
record SheetRows(Source source, Workbook workbook, XMLStreamReader xml) implements Rows {
  private static final int MAX_COLUMNS = 16_384;

  @Override
  public @Nullable Row next() throws InputException {
    try {
      while (Workbook.advance(xml, "row")) {
        String number = Workbook.attribute(xml, "r");
        List<String> cells = readCells();
        boolean comment = !cells.isEmpty() && cells.get(0).matches("(?s)#( .*)?");
        Row row =
            new Row(
                number.isEmpty() ? 1 : Long.parseLong(number),
                cells.toArray(new String[0]),
                comment);
        if (row.width() > 0) {
          return row;
        }
      }
      return null;
    } catch (XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw Workbook.damaged(source, e);
    }
  }

  private List<String> readCells() throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    for (xml.nextTag(); xml.isStartElement(); xml.nextTag()) {
      String place = Workbook.attribute(xml, "r");
      int column = 0;
      for (int i = 0; i < Math.min(4, place.length()) && Character.isLetter(place.charAt(i)); i++) {
        column = 26 * column + place.charAt(i) - 'A' + 1;
      }
      if (Math.max(column, cells.size()) > MAX_COLUMNS) {
        throw new XMLStreamException("a row has more than " + MAX_COLUMNS + " columns");
      }
      while (cells.size() < column - 1) {
        cells.add("");
      }
      cells.add(value(Workbook.attribute(xml, "t"), Workbook.attribute(xml, "s")).strip());
    }
    return cells;
  }

  /** As the user sees it where that matters: 007 stays 007, and a date is no number. */
  private String value(String type, String style) throws XMLStreamException {
    String text = Workbook.textOf(xml);
    if (text.isEmpty() || !type.matches("|n|s|b")) {
      return text;
    } else if (type.equals("s")) {
      return workbook.strings.get(Integer.parseInt(text.strip()));
    } else if (type.equals("b")) {
      return text.equals("0") ? "FALSE" : "TRUE";
    }
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    String format = index < workbook.formats.size() ? workbook.formats.get(index) : "";
    String number = text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    if (format.equals(Workbook.DATE)) {
      return "date " + number;
    }
    boolean padded =
        format.length() > number.length() && format.matches("0+") && number.matches("\\d+");
    return padded ? format.substring(number.length()) + number : number;
  }

  @Override
  public boolean expectsDecimalComma() {
    return false;
  }

  @Override
  public boolean showsEmptyCells() {
    return false;
  }
}
