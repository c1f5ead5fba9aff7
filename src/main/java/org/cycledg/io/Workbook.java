package org.cycledg.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PushbackReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an .xlsx file that give its cells their meaning, streamed under our {@link Limits}.
 */
final class Workbook implements AutoCloseable {
  /** The format that stands for every kind of date and time. */
  static final String DATE = "date";

  final List<String> strings = new ArrayList<>();

  /** Each cell style's number format. */
  final List<String> formats = new ArrayList<>();

  private final Source source;
  private final ZipFile zip;

  /** Each visible sheet's part, by name. */
  private final Map<String, String> sheets = new LinkedHashMap<>();

  private Workbook(Source source, ZipFile zip) {
    this.source = source;
    this.zip = zip;
  }

  static boolean recognizes(Source source) throws InputException {
    if (source.startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
      throw new InputException(
          source.name, "this is an old or encrypted workbook; save it as plain .xlsx or CSV");
    }
    return source.startsWith('P', 'K', 3, 4);
  }

  /** A zip's index is at its end, so the bytes go through a file, which opening removes again. */
  static Workbook open(Source source) throws InputException {
    try {
      Path copy = Files.createTempFile("cycledg", ".xlsx");
      try (OutputStream out = Files.newOutputStream(copy)) {
        source.bytes().transferTo(out);
        return new Workbook(source, new ZipFile(copy.toFile()));
      } finally {
        Files.deleteIfExists(copy);
      }
    } catch (IOException e) {
      throw damaged(source, e);
    }
  }

  static InputException damaged(Source source, Exception cause) {
    return new InputException(
        source.name,
        "cannot read it as an .xlsx workbook: "
            + String.valueOf(cause.getMessage()).replaceAll("\\s+", " "));
  }

  /** The sheet with this name, or else the first that has a cell. */
  Table table(ReadOptions options) throws InputException {
    try {
      readIndex();
      if (options.sheet != null && !sheets.containsKey(options.sheet)) {
        throw new InputException(
            source.name,
            "it has no sheet " + InputException.quote(options.sheet) + ", only " + sheets.keySet());
      }
      for (Map.Entry<String, String> sheet : sheets.entrySet()) {
        XMLStreamReader xml =
            options.sheet == null || sheet.getKey().equals(options.sheet)
                ? part(sheet.getValue())
                : null;
        Table table =
            xml == null
                ? null
                : new Table(source, new SheetRows(source, this, xml), options.decimalComma);
        if (table != null && !table.head.isEmpty()) {
          if (options.sheet == null && sheets.size() > 1) {
            source.note(
                "of its sheets, "
                    + InputException.quote(sheet.getKey())
                    + " is read (see --sheet)");
          }
          return table;
        }
      }
      throw new InputException(source.name, "it is no .xlsx workbook, or its sheets are empty");
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      throw damaged(source, e);
    }
  }

  private void readIndex() throws IOException, XMLStreamException {
    Map<String, String> targets = new HashMap<>();
    for (XMLStreamReader xml = part("xl/_rels/workbook.xml.rels");
        xml != null && advance(xml, "Relationship"); ) {
      String target = attribute(xml, "Target");
      targets.put(
          attribute(xml, "Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
    }
    for (XMLStreamReader xml = part("xl/workbook.xml"); xml != null && advance(xml, "sheet"); ) {
      if (attribute(xml, "state").matches("|visible")) {
        sheets.put(attribute(xml, "name"), targets.getOrDefault(attribute(xml, "id"), ""));
      }
    }
    for (XMLStreamReader xml = part("xl/sharedStrings.xml"); xml != null && advance(xml, "si"); ) {
      strings.add(textOf(xml));
    }
    readFormats();
  }

  private void readFormats() throws IOException, XMLStreamException {
    Map<String, String> codes = new HashMap<>();
    boolean inCellStyles = false;
    for (XMLStreamReader xml = part("xl/styles.xml"); xml != null && xml.hasNext(); ) {
      String name = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
      inCellStyles = name.equals("cellXfs") || (inCellStyles && !name.equals("cellStyles"));
      if (name.equals("numFmt")) {
        codes.put(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
      } else if (name.equals("xf") && inCellStyles) {
        String id = attribute(xml, "numFmtId");
        String code = codes.getOrDefault(id, "").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
        formats.add(
            id.matches("1[4-9]|2[0-2]|4[5-7]") || code.matches("(?i)[^0#]*[dmy][^0#]*")
                ? DATE
                : code);
      }
    }
  }

  private @Nullable XMLStreamReader part(String name) throws IOException, XMLStreamException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      return null;
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    InputStream bytes =
        CountingStream.unpacked(zip.getInputStream(entry), entry::getCompressedSize);
    // Given bytes, the parser would print its own complaint about bad ones.
    PushbackReader text = new PushbackReader(new InputStreamReader(bytes, StandardCharsets.UTF_8));
    int first = text.read();
    if (first >= 0 && first != '\uFEFF') {
      text.unread(first);
    }
    return factory.createXMLStreamReader(text);
  }

  /** Moves to the next element of this name. False at the end. */
  static boolean advance(XMLStreamReader xml, String name) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** In any namespace; empty if there is none. */
  static String attribute(XMLStreamReader xml, String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** The value of the current cell or string, without its formula or its phonetic guide. */
  static String textOf(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean inValue = false;
    boolean inGuide = false;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (xml.isStartElement() || xml.isEndElement()) {
        depth += xml.isStartElement() ? 1 : -1;
        inGuide = xml.getLocalName().equals("rPh") ? xml.isStartElement() : inGuide;
        inValue =
            xml.isStartElement() && !inGuide && List.of("t", "v").contains(xml.getLocalName());
      } else if (inValue
          && event != XMLStreamConstants.COMMENT
          && xml.hasText()
          && text.append(xml.getText()).length() > Limits.LINE_CHARS) {
        throw new XMLStreamException("a cell is longer than " + Limits.LINE_CHARS + " characters");
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws InputException {
    try {
      zip.close();
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }
}
