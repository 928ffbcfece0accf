package dev.loftsman.io.internal;

import dev.loftsman.io.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A text file as people save them: in any common encoding, with any line ends. Lines end in \n
 * here.
 */
public record TextFile(Path path, String text) {
  private static final long LARGEST = 1L << 30;

  public static TextFile read(Path path) {
    try {
      if (!Files.isRegularFile(path) && Files.exists(path)) {
        throw new InputException(
            path,
            Files.isDirectory(path)
                ? "this is a folder, not a file"
                : "this is not an ordinary file");
      }
      if (Files.size(path) > LARGEST) {
        throw new InputException(
            path, "the file is larger than 1 GB, which is the most that can be read as text");
      }
      String text = decode(Files.readAllBytes(path));
      if (text.indexOf(0) >= 0) {
        throw new InputException(path, "this is not a text file; save it as plain text or CSV");
      }
      // Byte-order marks, and the end mark of old DOS files.
      text = text.replace("\uFEFF", "").replace("\u001A", "");
      return new TextFile(
          path, text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n'));
    } catch (IOException e) {
      throw new InputException(path, "cannot be read: " + OutputFiles.reason(e));
    }
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)
          || (bytes[0] != 0 && bytes[1] == 0)) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
      if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)
          || (bytes[0] == 0 && bytes[1] != 0)) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      // Numbers are the same in every legacy code page; only names could differ.
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** The lines of a data file, with typographic spaces and minus signs made plain. */
  public List<String> dataLines() {
    return text.replace('\u00A0', ' ').replace('\u2212', '-').lines().toList();
  }

  /** An error about the line with this index, counted from 0. */
  public InputException errorAt(int index, String problem) {
    return new InputException(path, index + 1, problem);
  }

  /** A piece of the user's text, short and printable enough for a message. */
  public static String quote(String text) {
    String plain = text.strip().replaceAll("\\p{Cntrl}", " ");
    return "'" + (plain.length() > 60 ? plain.substring(0, 57) + "..." : plain) + "'";
  }
}
