package org.cycledg.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as maps, lists, strings, numbers and booleans. */
public final class Json {
  private Json() {}

  /** Writes one line. A number that is not finite becomes null. */
  public static void write(Object value, Writer out) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out);
    write(value, json);
    json.flush();
    out.write('\n');
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else {
      json.writeObject(value);
    }
  }

  /** Reads a file that holds one object. */
  public static Map<?, ?> readObject(Path file) throws InputException {
    try (Source source = Source.open(file, note -> {})) {
      return readObject(source);
    }
  }

  static Map<?, ?> readObject(Source source) throws InputException {
    try (JsonParser json = new JsonFactory().createParser(source.bytes())) {
      if (json.nextToken() == JsonToken.START_OBJECT
          && read(json) instanceof Map<?, ?> object
          && json.nextToken() == null) {
        return object;
      }
      throw source.error(json.currentLocation().getLineNr(), "expected one JSON object");
    } catch (JsonProcessingException e) {
      throw source.error(
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(), "this is not valid JSON");
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /** The value that begins at the current token. Null reads as NaN, as it is written. */
  private static Object read(JsonParser json) throws IOException {
    if (json.hasToken(JsonToken.START_OBJECT)) {
      Map<String, Object> object = new LinkedHashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        object.put(name, read(json));
      }
      return object;
    } else if (json.hasToken(JsonToken.START_ARRAY)) {
      List<Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(json));
      }
      return items;
    } else if (json.currentToken().isNumeric()) {
      return json.getNumberValue();
    }
    return json.hasToken(JsonToken.VALUE_NULL) ? Double.NaN : json.getText();
  }
}
