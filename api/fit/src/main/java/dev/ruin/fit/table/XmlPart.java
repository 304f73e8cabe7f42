package dev.ruin.fit.table;

import dev.ruin.contract.result.Refusal;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One XML file of a workbook, read as a stream with limits on what it may unpack to. */
final class XmlPart implements AutoCloseable {
  private static final long MOST_BYTES = 1L << 30;
  private static final int MOST_BYTES_OF_A_TOKEN = 1 << 20;
  private static final int LONGEST_TEXT = 256;

  private final InputStream in;
  private final XMLStreamReader xml;
  private long bytes;
  private long bytesAtToken;

  XmlPart(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw Refusal.of("file", "is a zip archive but no xlsx workbook; save it as xlsx or CSV");
    }
    if (entry.getSize() > MOST_BYTES) {
      throw tooLarge();
    }
    in =
        new FilterInputStream(zip.getInputStream(entry)) {
          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            bytes += read;
            if (bytes > MOST_BYTES || bytes - bytesAtToken > MOST_BYTES_OF_A_TOKEN) {
              throw tooLarge();
            }
            return read;
          }
        };
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("jdk.xml.maxElementDepth", 64);
    try {
      xml = factory.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw damaged();
    }
  }

  /** Moves to the next element that starts before the end of the named one. */
  boolean nextWithin(String enclosing) {
    for (int event = next(); event != XMLStreamConstants.END_DOCUMENT; event = next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && is(enclosing)) {
        return false;
      }
    }
    return false;
  }

  boolean nextElement() {
    return nextWithin("");
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** The attribute in any namespace; empty when absent. */
  String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** The start of a cell's or string's text, without formulas and phonetic guides. */
  String value() {
    StringBuilder text = new StringBuilder();
    boolean wanted = false;
    boolean phonetic = false;
    for (int depth = 1; depth > 0; ) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        phonetic |= is("rPh");
        wanted = !phonetic && (is("v") || is("t"));
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
        phonetic &= !is("rPh");
        wanted = false;
      } else if (wanted && xml.isCharacters()) {
        int length = Math.min(xml.getTextLength(), LONGEST_TEXT - text.length());
        text.append(xml.getTextCharacters(), xml.getTextStart(), length);
      }
    }
    return text.toString();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  static Refusal damaged() {
    return Refusal.of("file", "is a damaged workbook; open it and save it again as xlsx or CSV");
  }

  static Refusal tooLarge() {
    return Refusal.of(
        "file", "unpacks past the limit of 1 GB a sheet; keep only the columns that are needed");
  }

  private int next() {
    bytesAtToken = bytes;
    try {
      return xml.next();
    } catch (XMLStreamException e) {
      throw damaged();
    }
  }
}
